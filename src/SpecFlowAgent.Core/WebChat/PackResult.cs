namespace SpecFlowAgent.Core.WebChat;

internal sealed record PackResult(List<string> Parts, int Tokens, List<PackedFile> Files);
