using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

internal sealed record TaskListing(string Session, string File, TaskCount Count, List<TaskInfo> Tasks);
