namespace SpecFlowAgent.Core.Toolchains;

/// <summary>A folder that looks like a package of a monorepo, with a guess at what it is written in.</summary>
internal sealed record DetectedPackage(string Name, string Path, string StackHint);
