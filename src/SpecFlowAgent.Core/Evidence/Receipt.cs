using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>The values of a receipt's <c>kind</c>. They are strings so that a newer tool's kinds do not break an older one.</summary>
internal static class ReceiptKind
{
    public const string Plan = "plan";
    public const string Tick = "tick";
    public const string Refusal = "refusal";
    public const string Untick = "untick";
    public const string Add = "add";
    public const string Drop = "drop";
    public const string Split = "split";
    public const string Block = "block";
    public const string Validation = "validation";
    public const string Accept = "accept";
    public const string Reopen = "reopen";
}

/// <summary>A command that ran. <c>IsAutomatic</c> marks a build or test run that spec chose for a task without a check.</summary>
internal sealed record RunRecord(
    string Name,
    string Command,
    bool Passed,
    int? ExitCode = null,
    TestCounts? Tests = null,
    List<string>? Failures = null,
    bool? IsAutomatic = null
)
{
    public static RunRecord Of(CommandRun run, bool passed) =>
        new(
            run.Gate.Name,
            Canonical(run.Gate.Run),
            passed,
            run.ExitCode,
            run.Report.Counts,
            run.Failures is { Count: > 0 } failures ? failures : null
        );

    /// <summary>A command as it is stored and compared: without secrets, and the same after <c>check --fix</c>.</summary>
    public static string Canonical(string command) => Secrets.Redact(AsciiText.Mend(command, isCode: true)).Trim();
}

internal sealed record PlannedTask(string Id, string Text, List<string> Checks, List<string> Files, bool Dropped)
{
    public static PlannedTask Of(TaskItem task) =>
        new(
            task.Id,
            Secrets.Redact(AsciiText.Transliterate(task.Text)),
            task.Checks.ConvertAll(RunRecord.Canonical),
            task.Files,
            task.IsDropped
        );
}

internal sealed record PlannedGate(
    string Name,
    string Run,
    string? Cwd = null,
    bool? Tests = null,
    string? Results = null,
    bool? Detected = null
)
{
    public static PlannedGate Of(Gate gate) =>
        new(
            gate.Name,
            RunRecord.Canonical(gate.Run),
            gate.Cwd,
            gate.Tests,
            gate.Results,
            gate.IsDetected ? true : null
        );
}

/// <summary>A requirement as it read when a task was ticked, and the session's tasks that covered it then.</summary>
internal sealed record CoveredRequirement(string Id, string Hash, List<string> Tasks);

/// <summary>A shortcut that was accepted. It holds for as long as <c>Detail</c> stays the same.</summary>
internal sealed record Waiver(string Name, string Why, string Detail);

/// <summary>How the tests that name a requirement did in a validation.</summary>
internal sealed record RequirementOutcome(string Id, bool Passed, string? Session = null);

/// <summary>One line of <c>evidence.jsonl</c>.</summary>
internal sealed record Receipt(string Kind)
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

    public string? Result { get; init; }

    /// <summary>The names of the checks that failed a validation.</summary>
    public List<string>? Failed { get; init; }

    public List<string>? Packages { get; init; }

    public string? Fingerprint { get; init; }

    public List<Waiver>? Waivers { get; init; }

    public List<RequirementOutcome>? Requirements { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(Receipt))]
[JsonSerializable(typeof(Baseline))]
[JsonSerializable(typeof(List<string>))]
[JsonSerializable(typeof(Dictionary<string, string>))]
internal sealed partial class EvidenceJson : JsonSerializerContext;
