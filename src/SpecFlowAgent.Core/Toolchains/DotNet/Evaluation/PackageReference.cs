namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

internal sealed record PackageReference(string Name, string? Version);
