namespace SpecFlowAgent.Core.Toolchains;

internal sealed record MonorepoDetection(bool Detected, string? Indicator, List<DetectedPackage> Packages);
