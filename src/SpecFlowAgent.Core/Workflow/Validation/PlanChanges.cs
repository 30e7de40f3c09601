using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// Compares a session's tasks with its receipts, to tell how the plan has changed since it was frozen.
/// </summary>
internal static class PlanChanges
{
    /// <summary>Each change as a sentence. Honest replanning needs no waiver, but is on the record.</summary>
    public static List<string> Describe(EvidenceLog log, TaskList tasks)
    {
        var beforeFreeze = log
            .Receipts.TakeWhile(receipt => receipt.Kind != ReceiptKind.Plan)
            .Where(receipt => receipt.Kind is ReceiptKind.Ready or ReceiptKind.Edit);
        var firstSeen = beforeFreeze.SelectMany(receipt => receipt.Tasks ?? []).Concat(FirstSeenTasks(log));
        var known = firstSeen.DistinctBy(task => task.Id).ToDictionary(task => task.Id);
        var removedIds = known.Keys.Where(id => tasks.Find(id) is null).ToHashSet();
        return
        [
            .. tasks.Tasks.SelectMany(task => DescribeEdits(log, task, known.GetValueOrDefault(task.Id))),
            .. DescribeSplits(log, removedIds),
            .. DescribeDrops(log, removedIds),
        ];
    }

    /// <summary>Each task as it was first seen once the plan was frozen.</summary>
    public static IEnumerable<PlannedTask> FirstSeenTasks(EvidenceLog log) =>
        log
            .Receipts.SkipWhile(receipt => receipt.Kind != ReceiptKind.Plan)
            .Where(receipt => receipt.Kind != ReceiptKind.Split)
            .SelectMany(receipt => receipt.Tasks ?? [])
            .DistinctBy(task => task.Id);

    /// <summary>The commands of a task's own checks whose last run refused the tick.</summary>
    public static List<string> StillFailingChecks(EvidenceLog log, string taskId)
    {
        var wasRefused = new OrderedDictionary<string, bool>();
        foreach (var receipt in log.Receipts.Where(receipt => receipt.Task == taskId))
        {
            var ownChecks = (receipt.Runs ?? []).Where(run => run.IsAutomatic != true);
            foreach (var run in ownChecks)
            {
                wasRefused[run.Command] = !run.Passed && receipt.Kind == ReceiptKind.Refusal;
            }
        }

        return [.. wasRefused.Keys.Where(command => wasRefused[command])];
    }

    private static IEnumerable<string> DescribeEdits(EvidenceLog log, TaskItem task, PlannedTask? before)
    {
        var now = PlannedTask.Of(task);
        var frozenTasks = (log.Ready ?? log.Plan)?.Tasks ?? [];
        if (!frozenTasks.Exists(planned => planned.Id == task.Id))
        {
            yield return $"{task.Id} added: {now.Text}";
        }

        if (before is not null && before.Text != now.Text)
        {
            yield return $"{task.Id} reworded; it was: {before.Text}";
        }

        var lostChecks = before?.Checks.Except(now.Checks).ToList() ?? [];
        if (lostChecks.Count > 0)
        {
            var commands = Words.CommaList(lostChecks.Select(MarkdownText.InlineCode));
            yield return $"{task.Id} no longer has the check {commands}";
        }

        if (task.IsDropped && before?.Dropped != true)
        {
            var why = task.NoteValues(TaskNoteKinds.Dropped).LastOrDefault() ?? task.Text;
            yield return $"{task.Id} dropped{FailureNote(log, task.Id)}: {why}";
        }
    }

    private static IEnumerable<string> DescribeSplits(EvidenceLog log, HashSet<string> removedIds)
    {
        foreach (var split in log.OfKind(ReceiptKind.Split))
        {
            foreach (var task in (split.Tasks ?? []).Where(task => removedIds.Contains(task.Id)))
            {
                // A split's receipt names the new session as its reason.
                yield return $"{task.Id} moved to {split.Why}{FailureNote(log, task.Id)}";
            }
        }
    }

    /// <summary>The tasks that were dropped on the record, and whose lines were then deleted.</summary>
    private static IEnumerable<string> DescribeDrops(EvidenceLog log, HashSet<string> removedIds) =>
        log.OfKind(ReceiptKind.Drop)
            .Where(drop => removedIds.Contains(drop.Task ?? ""))
            .DistinctBy(drop => drop.Task)
            .Select(drop => $"{drop.Task} dropped{FailureNote(log, drop.Task ?? "")}: {drop.Why}");

    private static string FailureNote(EvidenceLog log, string taskId) =>
        StillFailingChecks(log, taskId).Count > 0 ? " after its check failed" : "";
}
