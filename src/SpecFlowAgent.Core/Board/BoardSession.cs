using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Board;

/// <summary>A session on the board, with its tasks and its last validation.</summary>
/// <param name="Id">The session.</param>
/// <param name="Path">Its folder.</param>
/// <param name="Tasks">Its tasks, dropped ones too.</param>
/// <param name="Count">How many tasks count, and how many of those are done.</param>
/// <param name="StatedVerdict">What its <c>validation.md</c> says.</param>
/// <param name="LastValidation">The receipt of its last validation.</param>
internal sealed record BoardSession(
    SessionId Id,
    string Path,
    List<BoardTask> Tasks,
    TaskCount Count,
    Verdict? StatedVerdict,
    Receipt? LastValidation
)
{
    /// <summary>Null for an archived session that is outside the plan.</summary>
    public Progress? Status { get; init; }

    public string? StubTitle { get; init; }

    public bool IsCurrent { get; init; }

    public bool IsComplete => Status == Progress.Complete;
}
