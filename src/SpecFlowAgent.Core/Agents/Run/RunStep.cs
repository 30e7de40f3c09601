using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>One call of the agent. <c>Progress</c> is what the books gained by it; <c>ExitCode</c> is null after a time-out.</summary>
internal sealed record RunStep(
    int Number,
    string Role,
    WorkflowStep Step,
    List<string> Progress,
    int? ExitCode,
    string Log
);
