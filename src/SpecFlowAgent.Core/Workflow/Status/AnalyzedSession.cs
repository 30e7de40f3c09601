using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>A session's folder in <c>spec analyze --sessions</c>.</summary>
internal sealed record AnalyzedSession(string Id, string Path, bool Completed, TaskCount? Tasks, Verdict? Validation);
