using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>The task to work on; null when none is open or all that are open are blocked.</summary>
internal sealed record NextTask(string Session, string File, TaskCount Count, TaskInfo? Task, NextStep Next);
