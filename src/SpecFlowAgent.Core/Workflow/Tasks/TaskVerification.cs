using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What checking a task found. <c>Fault</c> is null if it holds up.</summary>
internal sealed record TaskVerification(
    TaskItem Task,
    Dictionary<string, string?> Files,
    List<RunRecord> Runs,
    List<string> Remarks
)
{
    public (string Code, string Cause, string Detail)? Fault { get; init; }
}
