namespace SpecFlowAgent.Core.Import;

internal sealed record ListedConversation(string Id, string Title, int UserMessages, int AssistantMessages);
