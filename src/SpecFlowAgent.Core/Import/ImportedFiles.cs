using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Memory;

namespace SpecFlowAgent.Core.Import;

internal sealed record ImportedFiles(
    string Format,
    List<Convention> Conventions,
    List<MemoryItem> Memory,
    List<string> Backlog,
    List<ImportedSession> Sessions,
    List<string> Remarks
);
