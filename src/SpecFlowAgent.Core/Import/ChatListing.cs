namespace SpecFlowAgent.Core.Import;

/// <summary>
/// What <c>spec import FILE --list</c> returns for chats. <c>Skipped</c> counts the records passed over.
/// </summary>
internal sealed record ChatListing(
    string Format,
    List<ListedConversation> Conversations,
    int Skipped,
    List<string> Remarks
);
