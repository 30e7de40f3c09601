using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Memory;

namespace SpecFlowAgent.Core.Import;

/// <summary>
/// What a reader found in another tool's files, in our terms. Unlike a chat, these were written to be followed, so
/// they need no proposal.
/// </summary>
/// <param name="Format">The tool's name in the result, such as "spec-kit".</param>
internal sealed record ImportedContent(string Format)
{
    public List<Convention> Conventions { get; init; } = [];

    public List<ImportedItem> Items { get; init; } = [];

    public List<ForeignPlan> Plans { get; init; } = [];

    public List<string> Remarks { get; init; } = [];

    public bool IsEmpty => Conventions.Count + Items.Count + Plans.Count == 0;
}
