using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>
/// Makes another tool's plan fit for ours: redacted, and in parts that are each small enough for a session.
/// </summary>
internal static class PlanSplitter
{
    public static IEnumerable<ForeignPlan> CleanAndSplit(ProjectView project, ForeignPlan plan)
    {
        var clean = Clean(project, plan);
        return SplitTasks(clean.Tasks).Select((tasks, index) => PartOf(clean, tasks, partNumber: index + 1));
    }

    private static ForeignPlan Clean(ProjectView project, ForeignPlan plan)
    {
        var session = plan.Session;
        var originNote = $"As planned in {MarkdownText.InlineCode(plan.Origin)}.";
        var redacted = session with
        {
            Title = SecretScanner.Redact(session.Title),
            Objective = session.Objective is null ? null : SecretScanner.Redact(session.Objective),
            Scope = [originNote, .. session.Scope.Select(SecretScanner.Redact)],
            SuccessCriteria = session.SuccessCriteria.ConvertAll(SecretScanner.Redact),
        };
        var tasks = plan.Tasks.ConvertAll(each => each with { Task = Clean(project, each.Task) });
        return new ForeignPlan(redacted, plan.Origin, tasks);
    }

    private static NewTask Clean(ProjectView project, NewTask task) =>
        task with
        {
            Text = project.FormatProse(SecretScanner.Redact(task.Text)),
            Category = task.Category is null ? null : project.FormatProse(task.Category),
        };

    /// <summary>Cuts a long list between its categories where it can.</summary>
    private static List<List<ForeignTask>> SplitTasks(List<ForeignTask> tasks)
    {
        List<List<ForeignTask>> parts = [];
        List<ForeignTask> part = [];
        var categories = tasks.GroupBy(task => task.Task.Category);
        foreach (var chunk in categories.SelectMany(category => category.Chunk(TaskList.MaxTasks)))
        {
            if (part.Count + chunk.Length > TaskList.MaxTasks)
            {
                parts.Add(part);
                part = [];
            }

            part.AddRange(chunk);
        }

        parts.Add(part);
        return parts;
    }

    private static ForeignPlan PartOf(ForeignPlan plan, List<ForeignTask> tasks, int partNumber)
    {
        var session = plan.Session with { EstimatedTasks = $"{tasks.Count}" };
        if (partNumber > 1)
        {
            // Of the scope, a later part keeps only the note of its origin.
            session = session with { Title = $"{session.Title}, part {partNumber}", Scope = session.Scope[..1] };
        }

        return new ForeignPlan(session, plan.Origin, tasks);
    }
}
