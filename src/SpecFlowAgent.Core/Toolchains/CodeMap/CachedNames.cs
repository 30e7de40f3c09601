namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>What a parse found in a file, for as long as its length and its time are the same.</summary>
internal sealed record CachedNames(string Stamp, List<string>? Names);
