using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import;

/// <summary>One line of a <see cref="ChatListing"/>.</summary>
internal sealed record ListedConversation(string Id, string Title, int UserMessages, int AssistantMessages)
{
    public static ListedConversation Of(Conversation chat)
    {
        var userMessages = chat.Messages.Count(message => message.IsUser);
        return new ListedConversation(chat.Id, chat.Title, userMessages, chat.Messages.Count - userMessages);
    }
}
