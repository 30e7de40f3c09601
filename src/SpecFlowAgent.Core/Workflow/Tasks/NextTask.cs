using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What <c>task next</c> returns. <c>Task</c> is null when none is open, or all open ones wait.</summary>
internal sealed record NextTask(string Session, string File, TaskCount Count, TaskInfo? Task, NextStep Next);
