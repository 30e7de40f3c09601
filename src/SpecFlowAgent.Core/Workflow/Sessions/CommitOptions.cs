namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Whether to commit finished work, and with which message; null has one written.</summary>
internal sealed record CommitOptions(bool ShouldCommit, string? Message);
