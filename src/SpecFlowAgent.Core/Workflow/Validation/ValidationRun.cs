using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// What the first step of a validation, the <see cref="ValidationRunner"/>, came to.
/// </summary>
internal sealed record ValidationRun
{
    /// <summary>The session or quick task, as it was before the lock.</summary>
    public required Session Session { get; init; }

    /// <summary>Its tasks at that time.</summary>
    public required TaskList Tasks { get; init; }

    /// <summary>What checked the ticks.</summary>
    public required TaskVerifier Verifier { get; init; }

    /// <summary>The result of checking each box that was ticked without a receipt.</summary>
    public required List<TaskVerification> HandTicks { get; init; }

    /// <summary>Every gate of the project, whether it ran or not.</summary>
    public required List<Gate> AllGates { get; init; }

    public required List<GateRun> GateRuns { get; init; }

    /// <summary>The work tree after the gates, and what the session has changed in it.</summary>
    public required SessionChanges Changes { get; init; }

    public required UnsettledFiles Unsettled { get; init; }

    /// <summary>One hash for the work tree after the gates.</summary>
    public required string Fingerprint { get; init; }

    public List<Gate> Gates => GateRuns.ConvertAll(run => run.Gate);

    /// <summary>Those of the packages that the change does not reach.</summary>
    public List<Gate> GatesNotRun => [.. AllGates.ExceptBy(Gates.Select(gate => gate.Name), gate => gate.Name)];

    /// <summary>The code after the gates, where proof is on.</summary>
    public CodeState? Code { get; init; }

    /// <summary>Null where proof is off, or a gate failed.</summary>
    public ProofResult? Proof { get; init; }

    /// <summary>Whether no gate had to run, since each had passed on this code.</summary>
    public bool AreGatesReused { get; init; }
}
