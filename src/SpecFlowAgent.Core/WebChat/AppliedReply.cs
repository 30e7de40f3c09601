namespace SpecFlowAgent.Core.WebChat;

internal sealed record AppliedReply(int Edits, string Diff);
