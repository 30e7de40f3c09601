namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Whether the project looks like a monorepo; part of what <c>init</c> and <c>analyze</c> return.</summary>
/// <param name="Detected">Whether any workspace was found.</param>
/// <param name="Indicator">What shows the first of them, such as "pnpm-workspace.yaml".</param>
/// <param name="Packages">The packages of all of them.</param>
internal sealed record MonorepoDetection(bool Detected, string? Indicator, List<DetectedPackage> Packages);
