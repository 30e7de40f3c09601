using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What one <c>task done</c> found while it held no lock, and now has to record.</summary>
/// <param name="Session">The session as it was read before the checks ran.</param>
/// <param name="Results">The tasks that get a receipt.</param>
/// <param name="Commit">The commit that the work tree was on.</param>
/// <param name="Waiver">The reason to tick in spite of a fault.</param>
internal sealed record TickBatch(Session Session, List<TaskVerification> Results, string? Commit, string? Waiver)
{
    /// <summary>The code after the checks, where proof is on.</summary>
    public CodeState? Code { get; init; }
}
