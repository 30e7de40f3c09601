using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What checking a task found.</summary>
/// <param name="Task">The task as it was when it was checked.</param>
/// <param name="Files">The hash of each file that it names; null for one that is not there.</param>
/// <param name="Runs">The commands that ran: up to the first that failed, or under a waiver all.</param>
/// <param name="Remarks">What to tell the user if it is ticked.</param>
internal sealed record TaskVerification(
    TaskItem Task,
    Dictionary<string, string?> Files,
    List<RunRecord> Runs,
    List<string> Remarks
)
{
    /// <summary>Null if the task may be ticked.</summary>
    public TaskFault? Fault { get; init; }

    /// <summary>Whether a person has confirmed what the task asks them to.</summary>
    public bool IsConfirmed { get; init; }
}
