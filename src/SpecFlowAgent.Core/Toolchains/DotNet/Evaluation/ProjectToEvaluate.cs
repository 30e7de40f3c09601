namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

/// <summary>A project file, and the global properties that its build would give it.</summary>
internal sealed record ProjectToEvaluate(string Path, Dictionary<string, string> Properties);
