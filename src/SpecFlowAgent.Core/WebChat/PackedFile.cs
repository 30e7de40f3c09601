namespace SpecFlowAgent.Core.WebChat;

/// <summary>What became of a file: <c>As</c> is whole, skeleton, left-out or binary.</summary>
internal sealed record PackedFile(string Path, string As, int Tokens);
