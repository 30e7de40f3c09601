namespace SpecFlowAgent.Core.Toolchains;

/// <summary>A version string and where it starts in its file.</summary>
internal sealed record VersionLocation(string File, int Start, string Version);
