namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>A session's commit. <c>Hash</c> is null in a dry run, or when there was nothing to commit.</summary>
internal sealed record SessionCommit(string? Hash, string Subject, List<string> Files, List<string> LeftOut) { }
