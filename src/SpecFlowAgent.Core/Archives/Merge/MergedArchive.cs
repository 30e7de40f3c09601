using SpecFlowAgent.Core.Memory;

namespace SpecFlowAgent.Core.Archives.Merge;

internal sealed record MergedArchive(
    string Format,
    List<string> Written,
    List<MemoryItem> Memory,
    List<MergeConflict> Conflicts,
    List<ArchivedCommand> Commands,
    bool CommandsAdopted,
    List<string> Remarks
);
