namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

/// <summary>What the helper is asked to evaluate.</summary>
/// <param name="Projects">The projects, in the order of the answer.</param>
/// <param name="Edits">By path, the text to take in place of what is on the disk.</param>
internal sealed record EvaluationRequest(List<ProjectToEvaluate> Projects, Dictionary<string, string> Edits);
