using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Import;

/// <summary>What <c>spec import</c> returns for another tool's files: the things in them that were new.</summary>
internal sealed record ImportedFiles(
    string Format,
    List<Convention> Conventions,
    List<MemoryItem> Memory,
    List<string> Backlog,
    List<ImportedSession> Sessions,
    List<string> Remarks
)
{
    public bool AddedAnything() => Conventions.Count + Memory.Count + Backlog.Count + Sessions.Count > 0;
}
