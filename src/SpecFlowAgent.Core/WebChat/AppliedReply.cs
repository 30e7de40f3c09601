namespace SpecFlowAgent.Core.WebChat;

/// <summary>What <c>spec apply</c> returns: how many edits the reply had, and the diff that they make.</summary>
internal sealed record AppliedReply(int Edits, string Diff);
