namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>Something from a chat that waits for a yes or no. <c>Status</c> is pending, accepted or rejected.</summary>
internal sealed record Proposal(
    string Id,
    string Kind,
    string Text,
    string Source,
    int Message,
    List<string> Replaces,
    string Status
);
