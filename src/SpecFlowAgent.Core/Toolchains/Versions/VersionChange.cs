namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>A version that was raised when a session was completed, and the file that defines it.</summary>
internal sealed record VersionChange(string File, string From, string To);
