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
)
{
    /// <summary>The tests that name it, and that failed when the work of its tasks was taken out.</summary>
    public List<string> ProvedBy { get; init; } = [];
}
