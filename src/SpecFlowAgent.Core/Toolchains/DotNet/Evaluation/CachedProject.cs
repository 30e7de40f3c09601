namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

/// <summary>An entry of the stored cache: an evaluated project, and a hash of all that went into it.</summary>
internal sealed record CachedProject(string Stamp, EvaluatedProject Project);
