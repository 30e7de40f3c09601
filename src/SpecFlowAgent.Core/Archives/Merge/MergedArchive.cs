using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>What <c>spec import</c> returns for an archive.</summary>
/// <param name="Format">Tells this result from those of other imports.</param>
/// <param name="Written">The files that changed.</param>
/// <param name="Memory">The memory items that were added.</param>
/// <param name="Conflicts">Where the project's side was kept.</param>
/// <param name="Commands">What the archive would have executed.</param>
/// <param name="CommandsAdopted">Whether the user consented to those commands.</param>
/// <param name="Remarks">What else the user should know, such as what was left out.</param>
internal sealed record MergedArchive(
    string Format,
    List<string> Written,
    List<MemoryItem> Memory,
    List<MergeConflict> Conflicts,
    List<ArchivedCommand> Commands,
    bool CommandsAdopted,
    List<string> Remarks
);
