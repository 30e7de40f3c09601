namespace SpecFlowAgent.Core.WebChat;

/// <summary>A file that was asked for in a pack, what became of it, and the tokens that it takes there.</summary>
internal sealed record PackedFile(string Path, PackedForm As, int Tokens);
