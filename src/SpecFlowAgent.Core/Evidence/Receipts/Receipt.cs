using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>One line of <c>evidence.jsonl</c>.</summary>
internal sealed record Receipt(ReceiptKind Kind)
{
    public string? At { get; init; }

    public string? Task { get; init; }

    public string? Commit { get; init; }

    /// <summary>Why it was refused, dropped, blocked or accepted.</summary>
    public string? Why { get; init; }

    /// <summary>Why a tick was made in spite of a failure.</summary>
    public string? Waived { get; init; }

    /// <summary>Set when <c>validate</c> checked a box that someone had ticked by hand.</summary>
    public bool? ByHand { get; init; }

    public List<RunRecord>? Runs { get; init; }

    /// <summary>The hash of each file that the task names; null for one that is not there.</summary>
    public Dictionary<string, string?>? Files { get; init; }

    public List<CoveredRequirement>? Covers { get; init; }

    public List<PlannedTask>? Tasks { get; init; }

    public List<PlannedGate>? Gates { get; init; }

    public Verdict? Result { get; init; }

    /// <summary>The names of the checks that failed a validation.</summary>
    public List<string>? Failed { get; init; }

    public List<string>? Packages { get; init; }

    public string? Fingerprint { get; init; }

    public List<Waiver>? Waivers { get; init; }

    public List<RequirementOutcome>? Requirements { get; init; }
}
