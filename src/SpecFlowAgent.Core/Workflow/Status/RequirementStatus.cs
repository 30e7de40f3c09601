using SpecFlowAgent.Core.Evidence.Tracing;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>
/// A requirement in <c>spec trace</c>. <c>Outdated</c> lists the tasks that were ticked against an older text.
/// </summary>
internal sealed record RequirementStatus(
    string Id,
    RequirementState Status,
    List<TaskReference> Tasks,
    List<TestReference> Tests,
    string Text,
    string File,
    int Line,
    string? Session,
    List<TaskReference> Outdated
);
