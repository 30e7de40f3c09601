namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>A file that a spec promises to create or modify.</summary>
internal sealed record Deliverable(string Path, int Line, string Remark);
