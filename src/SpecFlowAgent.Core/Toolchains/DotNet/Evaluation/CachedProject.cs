namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

internal sealed record CachedProject(string Stamp, EvaluatedProject Project);
