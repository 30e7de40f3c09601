namespace SpecFlowAgent.Core.WebChat;

/// <summary>What <c>spec pack</c> returns: the text to paste, in one part or several, and the files in it.</summary>
internal sealed record PackResult(List<string> Parts, int Tokens, List<PackedFile> Files);
