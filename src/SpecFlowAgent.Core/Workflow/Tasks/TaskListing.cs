using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What <c>task list</c> returns.</summary>
internal sealed record TaskListing(string Session, string File, TaskCount Count, List<TaskInfo> Tasks);
