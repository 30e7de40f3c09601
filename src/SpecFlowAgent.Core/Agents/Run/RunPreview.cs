using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

internal sealed record RunPreview(
    string Command,
    List<string> Permissions,
    string Role,
    WorkflowStep Step,
    string Prompt
);
