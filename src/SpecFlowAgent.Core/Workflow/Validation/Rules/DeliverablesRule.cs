using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Every file that the spec promises, or that a ticked task names, exists or was removed on purpose.</summary>
internal sealed class DeliverablesRule : ValidationRule
{
    public override string Name => "deliverables";

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var liveTasks = facts.Tasks.Tasks.FindAll(task => !task.IsDropped);
        var excused = ExcusedFiles(facts, liveTasks);
        var owed = PromisedFiles(facts, liveTasks)
            .Where(file => !excused.Contains(file.Path))
            .DistinctBy(file => file.Path)
            .ToList();

        var faults = owed.Where(file => IsMissing(facts, liveTasks, file))
            .Select(file => new RuleFault(file.Path, $"{file.Path} does not exist ({file.NamedAt})."))
            .ToList();
        if (faults.Count > 0)
        {
            return Fail(
                faults,
                "Write each one, or correct its path where it is named, then run `spec validate` again."
            );
        }

        return Pass($"{Words.Quantity(owed.Count, "file")} accounted for.");
    }

    private static IEnumerable<PromisedFile> PromisedFiles(ValidationFacts facts, List<TaskItem> liveTasks)
    {
        foreach (var deliverable in facts.Session.ReadDeliverables())
        {
            var place = $"{facts.Session.SpecPath}:{deliverable.Line}";
            yield return new PromisedFile(deliverable.Path, place, deliverable.Remark);
        }

        foreach (var task in liveTasks.Where(task => facts.Log.TickOf(task.Id) is not null))
        {
            foreach (var file in task.Files)
            {
                yield return new PromisedFile(file, task.Id, Remark: "");
            }
        }
    }

    /// <summary>
    /// What only dropped or moved tasks would have made is no longer owed, nor is what a waiver excused.
    /// </summary>
    private static HashSet<string> ExcusedFiles(ValidationFacts facts, List<TaskItem> liveTasks)
    {
        var dropped = facts.Tasks.Tasks.Where(task => task.IsDropped);
        var moved = facts.Log.OfKind(ReceiptKind.Split).SelectMany(split => split.Tasks ?? []);
        var waived = liveTasks.Where(task => facts.Log.TickOf(task.Id)?.Waived is not null);

        var excused = dropped.SelectMany(task => task.Files).ToHashSet();
        excused.UnionWith(moved.SelectMany(task => task.Files));
        excused.ExceptWith(liveTasks.SelectMany(task => task.Files));
        excused.UnionWith(waived.SelectMany(task => task.Files));
        return excused;
    }

    private static bool IsMissing(ValidationFacts facts, List<TaskItem> liveTasks, PromisedFile file)
    {
        if (facts.Changes.Locate(file.Path) is not null)
        {
            return false;
        }

        var descriptions = liveTasks
            .Where(task => Mentions(task, file.Path))
            .Select(task => task.Text)
            .Append(file.Remark);
        return !descriptions.Any(text => text.Length > 0 && facts.IsRemoval(file.Path, text));
    }

    private static bool Mentions(TaskItem task, string path) =>
        task.Files.Contains(path) || task.Text.Contains(ProjectPath.NameOf(path), StringComparison.Ordinal);

    /// <summary>
    /// <c>NamedAt</c> is a line of the spec or a task's id; <c>Remark</c> is what the spec says of the file.
    /// </summary>
    private sealed record PromisedFile(string Path, string NamedAt, string Remark);
}
