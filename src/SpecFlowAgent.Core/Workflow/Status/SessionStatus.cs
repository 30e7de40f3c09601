using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>The current session in <c>spec status</c>. <c>Count</c> is null until it has a task list.</summary>
internal sealed record SessionStatus(string Id, string Title, TaskCount? Count, string? NextTask, List<TaskInfo> Tasks);
