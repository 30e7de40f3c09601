using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>
/// One line of <c>evidence.jsonl</c>: something that happened in a session. Each property says which kinds have it.
/// </summary>
internal sealed record Receipt(ReceiptKind Kind)
{
    /// <summary>Every kind: when it was written, in UTC.</summary>
    public string? At { get; init; }

    /// <summary>Tick, refusal, untick, add, drop and block: the task's id.</summary>
    public string? Task { get; init; }

    /// <summary>Ready, tick, refusal and validation: the commit that was checked out, if there was one.</summary>
    public string? Commit { get; init; }

    /// <summary>
    /// Refusal and waived tick: what failed. Drop, block and accept: the reason. Undo: the command.
    /// Split: the id of the new session.
    /// </summary>
    public string? Why { get; init; }

    /// <summary>Tick: why it was made in spite of a failure.</summary>
    public string? Waived { get; init; }

    /// <summary>Waived tick: the checks that the task had, which the waiver covers whether they ran or not.</summary>
    public List<string>? Checks { get; init; }

    /// <summary>Tick and refusal: set when <c>validate</c> checked a box that someone had ticked by hand.</summary>
    public bool? ByHand { get; init; }

    /// <summary>Tick and refusal: the task's checks that ran. Validation: the gates that ran.</summary>
    public List<RunRecord>? Runs { get; init; }

    /// <summary>Tick and refusal: the hash of each file that the task names; null for one that is not there.</summary>
    public Dictionary<string, string?>? Files { get; init; }

    /// <summary>Tick: the requirements that the task covers. Ready: those that any task covers.
    /// Accept: the one whose new text was accepted.</summary>
    public List<CoveredRequirement>? Covers { get; init; }

    /// <summary>Ready, plan, and a validation after it: every task. Add: the new task.
    /// Edit: the task as it was. Split: the tasks that moved.</summary>
    public List<PlannedTask>? Tasks { get; init; }

    /// <summary>Ready, plan, and a validation after it: the session's gates.</summary>
    public List<PlannedGate>? Gates { get; init; }

    /// <summary>Validation: whether it passed.</summary>
    public Verdict? Result { get; init; }

    /// <summary>Validation: the names of the rules that failed.</summary>
    public List<string>? Failed { get; init; }

    /// <summary>Validation: the monorepo package that it was limited to; empty for the whole project.</summary>
    public List<string>? Packages { get; init; }

    /// <summary>Validation: one hash over the files that it validated, which shows a later change.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>Validation: the failures that were waived.</summary>
    public List<Waiver>? Waivers { get; init; }

    /// <summary>Validation: how the tests of each requirement did.</summary>
    public List<RequirementOutcome>? Requirements { get; init; }

    /// <summary>Validation with requirements: how many sessions' work it ran on, its own included.</summary>
    public int? Sessions { get; init; }

    /// <summary>Ready and validation: the proof's mode, if it was on.</summary>
    public ProofMode? Proof { get; init; }

    /// <summary>Tick, refusal and validation, where proof is on: the code after the checks or gates ran.</summary>
    public CodeState? Code { get; init; }

    /// <summary>Validation with a proof: how each claim was judged.</summary>
    public List<ClaimResult>? Claims { get; init; }

    /// <summary>Validation: the old tests that were removed with their code, or merged into others.</summary>
    public List<string>? RemovedTests { get; init; }

    /// <summary>Validation: what a person should look at.</summary>
    public List<string>? Reviews { get; init; }

    /// <summary>Tick: what a person confirmed. Refusal: what only a person's confirmation is missing for.</summary>
    public List<string>? Confirm { get; init; }

    /// <summary>Undo: the key of each receipt that it takes back.</summary>
    public List<string>? Undone { get; init; }
}
