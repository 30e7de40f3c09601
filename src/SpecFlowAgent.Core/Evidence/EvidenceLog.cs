using System.Text.Json;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>A session's <c>evidence.jsonl</c>, with one receipt to a line. It is only ever appended to.</summary>
internal sealed class EvidenceLog(Session session)
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss'Z'";

    /// <summary>Those that stand, oldest first. What <c>spec undo</c> took back is left out.</summary>
    public List<Receipt> Receipts { get; } = ReadReceipts(session);

    /// <summary>The plan as it stood at the first tick, refusal or validation. Until then it may change.</summary>
    public Receipt? Plan => Receipts.Find(receipt => receipt.Kind == ReceiptKind.Plan);

    /// <summary>The plan as the user saw it; null if proof was off then.</summary>
    public Receipt? Ready => Receipts.Find(receipt => receipt.Kind == ReceiptKind.Ready);

    public Receipt? LastValidation => Receipts.FindLast(receipt => receipt.Kind == ReceiptKind.Validation);

    /// <summary>Whether the last validation passed and no task has been touched since.</summary>
    public bool IsValidated
    {
        get
        {
            var last = Receipts.FindLast(receipt => receipt.Kind != ReceiptKind.Accept);
            return last is { Kind: ReceiptKind.Validation, Result: Verdict.Pass };
        }
    }

    public static string TimeOf(RunContext context) => context.Now.UtcDateTime.ToString(TimeFormat);

    public IEnumerable<Receipt> OfKind(ReceiptKind kind) => Receipts.Where(receipt => receipt.Kind == kind);

    /// <summary>The receipt behind a task's tick, unless the tick was taken back or its check failed later.</summary>
    public Receipt? TickOf(string task)
    {
        var last = Receipts.FindLast(receipt => receipt.Task == task && DecidesTick(receipt));
        return last?.Kind == ReceiptKind.Tick ? last : null;
    }

    /// <summary>Whether a tick's receipt covers the checks that the task has now.</summary>
    public bool Proves(TaskItem task)
    {
        if (TickOf(task.Id) is not { } tick)
        {
            return false;
        }

        var covered = (tick.Runs ?? []).Select(run => run.Command).Concat(WaivedChecks(tick)).ToHashSet();
        return covered.IsSupersetOf(task.Checks.Select(RunRecord.CanonicalCommand));
    }

    /// <summary>Every waiver in force: those of ticks, then those of the last validation.</summary>
    public List<Waiver> Waivers()
    {
        var waivers = new List<Waiver>();
        foreach (var tick in OfKind(ReceiptKind.Tick))
        {
            var task = tick.Task ?? "";
            if (tick.Waived is { } reason && ReferenceEquals(TickOf(task), tick))
            {
                waivers.Add(new Waiver(Name: task, Why: reason, Detail: tick.Why ?? ""));
            }
        }

        waivers.AddRange(LastValidation?.Waivers ?? []);
        return waivers;
    }

    /// <summary>Stages a receipt, with the time added and with no secrets in its reasons.</summary>
    public void Append(Receipt receipt, RunContext context)
    {
        var stored = receipt with { At = TimeOf(context), Why = Redact(receipt.Why), Waived = Redact(receipt.Waived) };
        Receipts.Add(stored);

        var json = JsonSerializer.SerializeToNode(stored, EvidenceJsonContext.Default.Receipt);
        var canBeUndone = receipt.Kind is not (ReceiptKind.Plan or ReceiptKind.Ready or ReceiptKind.Refusal);
        session.Files.AppendLine(session.EvidencePath, JsonFormatter.Format(json, null), canBeUndone);
    }

    /// <summary>Records the plan if this is the session's first tick, refusal or validation.</summary>
    public void FreezePlan(TaskList tasks, Func<List<Gate>> gates, RunContext context)
    {
        if (Plan is not null)
        {
            return;
        }

        var plan = new Receipt(ReceiptKind.Plan)
        {
            Tasks = tasks.Tasks.ConvertAll(PlannedTask.Of),
            Gates = gates().ConvertAll(PlannedGate.Of),
        };
        Append(plan, context);
    }

    /// <summary>The first release did not store them with the tick, so there the plan on record has to tell.</summary>
    private List<string> WaivedChecks(Receipt tick)
    {
        if (tick.Waived is null)
        {
            return [];
        }

        var recorded = Receipts
            .TakeWhile(receipt => !ReferenceEquals(receipt, tick))
            .SelectMany(receipt => receipt.Tasks ?? []);
        return tick.Checks ?? recorded.LastOrDefault(task => task.Id == tick.Task)?.Checks ?? [];
    }

    private static bool DecidesTick(Receipt receipt) =>
        receipt.Kind is ReceiptKind.Tick or ReceiptKind.Untick or ReceiptKind.Refusal;

    private static string? Redact(string? text) => text is null ? null : SecretScanner.Redact(text);

    private static List<Receipt> ReadReceipts(Session session)
    {
        var path = session.EvidencePath;
        var source = new SourceText(session.Files.Read(path)?.Text ?? "");
        RequireNoConflictMarkers(source, path);

        var receipts = new StandingReceipts();
        for (var line = 1; line <= source.LineCount; line++)
        {
            if (!source.LineSpan(line).IsWhiteSpace())
            {
                receipts.Add(ParseReceipt(source, line, path), source.LineText(line));
            }
        }

        return receipts.ToList();
    }

    private static void RequireNoConflictMarkers(SourceText source, string path)
    {
        var marker = ConflictMarkers.IndexOfFirst(source.Value);
        if (marker >= 0)
        {
            throw SpecException.Unreadable(
                "merge-conflict",
                "Git left conflict markers here.",
                "Run `spec check --fix` to keep the receipts of both sides.",
                path,
                source.LineNumberAt(marker)
            );
        }
    }

    private static Receipt ParseReceipt(SourceText source, int line, string path)
    {
        try
        {
            var receipt = JsonSerializer.Deserialize(source.LineSpan(line), EvidenceJsonContext.Default.Receipt);
            return receipt ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw SpecException.Unreadable(
                "evidence-format",
                "This line is not a receipt.",
                "Restore the file from git, or delete the line and run `spec validate`.",
                path,
                line
            );
        }
    }
}
