namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>
/// An <see cref="ExtractedItem"/> that was put to the user for a yes or no. <c>Source</c> is the path of its
/// transcript.
/// </summary>
internal sealed record Proposal(
    string Id,
    ProposalKind Kind,
    string Text,
    string Source,
    int Message,
    List<string> Replaces,
    ProposalStatus Status
)
{
    public ExtractedItem ToItem() => new(Kind, Text, Message, Replaces);
}
