namespace SpecFlowAgent.Core.Import.Chats;

internal sealed record Message(bool IsUser, string Text);
