using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Status;

internal sealed record SessionStatus(string Id, string Title, TaskCount? Count, string? NextTask, List<TaskInfo> Tasks);
