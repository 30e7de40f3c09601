namespace SpecFlowAgent.Core.Toolchains;

internal sealed record VersionChange(string File, string From, string To);
