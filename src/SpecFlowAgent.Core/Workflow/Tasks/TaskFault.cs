using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What keeps a task from being ticked.</summary>
/// <param name="Kind">What sort of fault it is.</param>
/// <param name="Task">The task.</param>
/// <param name="Cause">One sentence, which also goes into the receipt.</param>
/// <param name="Detail">What the check printed, and where its log is.</param>
internal sealed record TaskFault(TaskFaultKind Kind, TaskItem Task, string Cause, string Detail = "");
