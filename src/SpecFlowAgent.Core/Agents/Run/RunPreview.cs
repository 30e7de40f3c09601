using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>What <c>spec run --dry-run</c> returns: how the agent would be started for the first step.</summary>
internal sealed record RunPreview(
    string Command,
    List<string> Permissions,
    StepRole Role,
    WorkflowStep Step,
    string Prompt
);
