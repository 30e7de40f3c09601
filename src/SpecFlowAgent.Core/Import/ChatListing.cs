namespace SpecFlowAgent.Core.Import;

internal sealed record ChatListing(
    string Format,
    List<ListedConversation> Conversations,
    int Skipped,
    List<string> Remarks
);
