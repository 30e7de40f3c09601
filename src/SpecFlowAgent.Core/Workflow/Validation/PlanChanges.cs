using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>Compares a session with its receipts, to tell replanning from getting round the plan. Each method gives one sentence per case.</summary>
internal static class PlanChanges
{
    public static IEnumerable<string> DeletedTasks(EvidenceLog log, TaskList list) =>
        from known in Known(log)
        let now = list.Find(known.Id)
        let last = log.Receipts.FindLast(receipt =>
            receipt.Task == known.Id
            || (receipt.Kind == ReceiptKind.Split && receipt.Tasks?.Exists(task => task.Id == known.Id) == true)
        )
        where
            (now is null || now.IsDropped)
            && !known.Dropped
            && last?.Kind is not (ReceiptKind.Drop or ReceiptKind.Split)
        select $"{known.Id} ({Words.Shorten(known.Text, 60)}) was {(now is null ? "deleted" : "dropped by hand")}.";

    public static IEnumerable<string> ChangedChecks(EvidenceLog log, TaskItem task) =>
        task.IsDropped
            ? []
            : Unresolved(log, task.Id)
                .Except(task.Checks.Select(RunRecord.Canonical))
                .Select(command =>
                    $"The check of {task.Id}, {MarkdownText.Code(command)}, failed and was then changed or removed."
                );

    public static IEnumerable<string> ChangedGates(EvidenceLog log, List<Gate> gates)
    {
        var now = gates.ConvertAll(PlannedGate.Of);
        return from was in log.Receipts.SelectMany(receipt => receipt.Gates ?? []).DistinctBy(gate => gate.Name)
            where
                !now.Exists(gate =>
                    gate with { Name = was.Name, Detected = was.Detected } == was || IsSameDetection(was, gate)
                )
            let rewritten = now.Find(gate => gate.Name == was.Name)
            select rewritten is null
                ? $"The gate '{was.Name}', {MarkdownText.Code(was.Run)}, was removed."
                : $"The gate '{was.Name}', {MarkdownText.Code(was.Run)}, was rewritten{(rewritten.Run == was.Run ? "" : $" as {MarkdownText.Code(rewritten.Run)}")}.";
    }

    /// <summary>Compares each gate with its last accepted pass for the same packages, and with every run since.</summary>
    public static IEnumerable<string> LostTests(
        ProjectView project,
        Session session,
        List<string> packages,
        List<GateRun> runs
    )
    {
        foreach (var run in runs.Where(run => run.Passed && !run.RanNoTest))
        {
            var earlier = new List<TestCounts>();
            foreach (
                var (validation, record) in Validations(project, session)
                    .Where(each => (each.Packages ?? []).SequenceEqual(packages))
                    .SelectMany(each =>
                        (each.Runs ?? [])
                            .Where(old => old.Name == run.Gate.Name || old.Command == RunRecord.Canonical(run.Gate.Run))
                            .Select(old => (each, old))
                    )
            )
            {
                earlier.AddRange(record.Tests is { } counts && counts.Ran() > 0 ? [counts] : []);
                if (record.Passed && validation.Failed?.Contains("test-count") != true)
                {
                    break;
                }
            }

            if (earlier.MaxBy(counts => counts.Ran()) is not { } most)
            {
                continue;
            }

            var fewestSkipped = earlier.Min(counts => counts.Skipped);
            if (run.Report.Counts is not { } now)
            {
                yield return $"The gate '{run.Gate.Name}' ran {Words.Count(most.Ran(), "test")} before, and now reports no count at all.";
            }
            else if (now.Ran() < most.Ran() || now.Skipped > fewestSkipped)
            {
                yield return $"The gate '{run.Gate.Name}' ran {Words.Count(now.Ran(), "test")} and skipped {now.Skipped}; before, it ran {most.Ran()} and skipped {fewestSkipped}.";
            }
        }
    }

    /// <summary>The changes of plan since it was frozen. They need no waiver, but are on the record.</summary>
    public static IEnumerable<string> Replanning(EvidenceLog log, TaskList list)
    {
        var planned = log.Plan?.Tasks ?? [];
        var known = Known(log).ToDictionary(task => task.Id);
        foreach (var task in list.Tasks)
        {
            var (now, was) = (PlannedTask.Of(task), known.GetValueOrDefault(task.Id));
            string?[] changes =
            [
                planned.Exists(old => old.Id == task.Id) ? null : $"{task.Id} added: {now.Text}",
                was is not null && was.Text != now.Text ? $"{task.Id} reworded; it was: {was.Text}" : null,
                was?.Checks.Except(now.Checks).ToList() is { Count: > 0 } gone
                    ? $"{task.Id} no longer has the check {Words.List(gone.Select(MarkdownText.Code))}"
                    : null,
                task.IsDropped && was?.Dropped != true
                    ? $"{task.Id} dropped{AfterFailure(log, task.Id)}: {task.Values("Dropped").LastOrDefault() ?? task.Text}"
                    : null,
            ];
            foreach (var change in changes.OfType<string>())
            {
                yield return change;
            }
        }

        foreach (
            var (split, task) in log.OfKind(ReceiptKind.Split)
                .SelectMany(split =>
                    (split.Tasks ?? [])
                        .Where(task => known.ContainsKey(task.Id) && list.Find(task.Id) is null)
                        .Select(task => (split, task))
                )
        )
        {
            yield return $"{task.Id} moved to {split.Why}{AfterFailure(log, task.Id)}";
        }

        foreach (
            var drop in log.OfKind(ReceiptKind.Drop)
                .Where(drop => known.ContainsKey(drop.Task ?? "") && list.Find(drop.Task ?? "") is null)
                .DistinctBy(drop => drop.Task)
        )
        {
            yield return $"{drop.Task} dropped{AfterFailure(log, drop.Task ?? "")}: {drop.Why}";
        }
    }

    // Detected gates follow the project as it grows, say from one project file to a solution.
    private static bool IsSameDetection(PlannedGate was, PlannedGate now) =>
        was.Detected == true && now.Detected == true && was.Name.Split('-')[^1] == now.Name.Split('-')[^1];

    private static string AfterFailure(EvidenceLog log, string task) =>
        Unresolved(log, task).Count > 0 ? " after its check failed" : "";

    /// <summary>Each task as it was first seen once the plan was frozen.</summary>
    private static IEnumerable<PlannedTask> Known(EvidenceLog log) =>
        log
            .Receipts.SkipWhile(receipt => receipt.Kind != ReceiptKind.Plan)
            .Where(receipt => receipt.Kind != ReceiptKind.Split)
            .SelectMany(receipt => receipt.Tasks ?? [])
            .DistinctBy(task => task.Id);

    /// <summary>A task's own checks whose last run was a refusal.</summary>
    private static List<string> Unresolved(EvidenceLog log, string task) =>
        [
            .. log
                .Receipts.Where(receipt => receipt.Task == task)
                .SelectMany(receipt =>
                    (receipt.Runs ?? [])
                        .Where(run => run.IsAutomatic != true)
                        .Select(run => (run.Command, IsRefused: !run.Passed && receipt.Kind == ReceiptKind.Refusal))
                )
                .GroupBy(run => run.Command)
                .Where(runs => runs.Last().IsRefused)
                .Select(runs => runs.Key),
        ];

    /// <summary>This session's validations and those of the completed ones, the latest first.</summary>
    private static IEnumerable<Receipt> Validations(ProjectView project, Session session) =>
        Enumerable
            .Reverse(project.Completed)
            .Select(project.FindSession)
            .OfType<Session>()
            .Prepend(session)
            .SelectMany(each => new EvidenceLog(each).OfKind(ReceiptKind.Validation).Reverse());
}
