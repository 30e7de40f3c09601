namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>All parts of the prompt for some chats, with what the user is told beside them.</summary>
internal sealed record PreparedPrompt(List<string> Parts, int ConversationCount, List<string> Remarks);
