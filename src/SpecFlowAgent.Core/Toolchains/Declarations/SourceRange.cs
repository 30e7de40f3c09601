namespace SpecFlowAgent.Core.Toolchains.Declarations;

/// <summary>The characters from <c>Start</c> up to <c>End</c>.</summary>
internal sealed record SourceRange(int Start, int End);
