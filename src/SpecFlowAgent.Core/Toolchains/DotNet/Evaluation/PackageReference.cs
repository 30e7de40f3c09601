namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

/// <summary>A NuGet package that a project uses. The version is its own, or else the centrally managed one.</summary>
internal sealed record PackageReference(string Name, string? Version);
