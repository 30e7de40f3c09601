using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record AnalyzedSession(string Id, string Path, bool Completed, TaskCount? Tasks, Verdict? Validation);
