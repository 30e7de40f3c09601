using System.Text.Json;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>A session's <c>evidence.jsonl</c>. It is only ever appended to.</summary>
internal sealed class EvidenceLog
{
    private readonly Session session;

    public EvidenceLog(Session session)
    {
        this.session = session;
        var source = new SourceText(session.Files.Read(session.EvidencePath)?.Text ?? "");
        if (ConflictMarkers.Find(source.Value) is >= 0 and var marker)
        {
            throw SpecException.Unreadable(
                "merge-conflict",
                "Git left conflict markers here.",
                "Run `spec check --fix` to keep the receipts of both sides.",
                session.EvidencePath,
                source.LineAt(marker)
            );
        }

        Receipts =
        [
            .. Enumerable
                .Range(1, source.LineCount)
                .Where(line => !source.Span(line).IsWhiteSpace())
                .Select(line => Parse(source, line)),
        ];
    }

    public List<Receipt> Receipts { get; }

    /// <summary>The plan as it stood at the first tick, refusal or validation. Until then it is free to change.</summary>
    public Receipt? Plan => Receipts.Find(receipt => receipt.Kind == ReceiptKind.Plan);

    public Receipt? LastValidation => Receipts.FindLast(receipt => receipt.Kind == ReceiptKind.Validation);

    /// <summary>Whether the last validation passed and no task has been touched since.</summary>
    public bool IsValidated =>
        Receipts.FindLast(receipt => receipt.Kind != ReceiptKind.Accept)
            is { Kind: ReceiptKind.Validation, Result: Verdict.Pass };

    public IEnumerable<Receipt> OfKind(ReceiptKind kind) => Receipts.Where(receipt => receipt.Kind == kind);

    /// <summary>The receipt behind a task's tick, unless the tick was taken back or its check failed later.</summary>
    public Receipt? TickOf(string task) =>
        Receipts.FindLast(receipt =>
            receipt.Task == task && receipt.Kind is ReceiptKind.Tick or ReceiptKind.Untick or ReceiptKind.Refusal
        )
            is { Kind: ReceiptKind.Tick } tick
            ? tick
            : null;

    /// <summary>Whether a tick's receipt covers the checks that the task has now.</summary>
    public bool Proves(TaskItem task) =>
        TickOf(task.Id) is { } tick
        && task.Checks.TrueForAll(check => tick.Runs?.Exists(run => run.Command == RunRecord.Canonical(check)) == true);

    /// <summary>Every waiver in force: those of ticks, then those of the last validation.</summary>
    public List<Waiver> Waivers() =>
        [
            .. OfKind(ReceiptKind.Tick)
                .Where(tick => tick.Waived is not null && ReferenceEquals(TickOf(tick.Task ?? ""), tick))
                .Select(tick => new Waiver(tick.Task ?? "", tick.Waived ?? "", tick.Why ?? "")),
            .. LastValidation?.Waivers ?? [],
        ];

    public void Append(Receipt receipt, RunContext context)
    {
        receipt = receipt with
        {
            At = context.Now.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'"),
            Why = receipt.Why is null ? null : SecretScanner.Redact(receipt.Why),
            Waived = receipt.Waived is null ? null : SecretScanner.Redact(receipt.Waived),
        };
        Receipts.Add(receipt);
        session.Files.AppendLine(
            session.EvidencePath,
            JsonEditor.Format(JsonSerializer.SerializeToNode(receipt, EvidenceJsonContext.Default.Receipt), null)
        );
    }

    /// <summary>Records the plan if this is the session's first tick, refusal or validation.</summary>
    public void FreezePlan(TaskList tasks, Func<List<Gate>> gates, RunContext context)
    {
        if (Plan is null)
        {
            Append(
                new(ReceiptKind.Plan)
                {
                    Tasks = tasks.Tasks.ConvertAll(PlannedTask.Of),
                    Gates = gates().ConvertAll(PlannedGate.Of),
                },
                context
            );
        }
    }

    private Receipt Parse(SourceText source, int line)
    {
        try
        {
            return JsonSerializer.Deserialize(source.Span(line), EvidenceJsonContext.Default.Receipt)
                ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw SpecException.Unreadable(
                "evidence-format",
                "This line is not a receipt.",
                "Restore the file from git, or delete the line and run `spec validate`.",
                session.EvidencePath,
                line
            );
        }
    }
}
