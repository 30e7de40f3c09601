using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Proof.Copies;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>What to prove, and with which commands.</summary>
internal sealed record ProofRequest(Work Work, TrialPlan Plan)
{
    /// <summary>The finished tasks of the session that did the work.</summary>
    public List<FinishedTask> Tasks { get; init; } = [];

    /// <summary>
    /// What the gates said of the work itself, if the caller has run them. It then judges their failures.
    /// </summary>
    public TrialResult? GateResult { get; init; }

    public bool HasRunGates => GateResult is not null;

    /// <summary>Whether each changed member is also taken out alone.</summary>
    public bool IsDeep { get; init; }

    public Reuse Reuse { get; init; } = Reuse.Base;

    /// <summary>Told of each run as it starts.</summary>
    public Action<string> OnRun { get; init; } = _ => { };
}
