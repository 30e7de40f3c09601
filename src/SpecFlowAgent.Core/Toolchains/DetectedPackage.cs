namespace SpecFlowAgent.Core.Toolchains;

internal sealed record DetectedPackage(string Name, string Path, string StackHint);
