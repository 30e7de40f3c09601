namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>What the person or the model said in one turn of a <see cref="Conversation"/>.</summary>
internal sealed record Message(bool IsUser, string Text)
{
    public static Message FromUser(string text) => new(IsUser: true, text);

    public static Message FromAssistant(string text) => new(IsUser: false, text);
}
