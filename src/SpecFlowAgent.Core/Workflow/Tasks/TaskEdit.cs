using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Ownership;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Rewords a task or changes its checks, on the record.</summary>
internal static class TaskEdit
{
    /// <param name="store">The project.</param>
    /// <param name="id">The task as the user named it.</param>
    /// <param name="text">Its new text; null keeps it.</param>
    /// <param name="checks">Its new checks; none keeps them.</param>
    public static WriteResult<TaskChange> Run(ProjectStore store, string id, string? text, List<string> checks)
    {
        if (text is null && checks.Count == 0)
        {
            throw SpecException.Usage("There is nothing to change.", "Give the new text, `--check COMMAND`, or both.");
        }

        return store.Write($"spec task edit {id}", project => Stage(project, store.Context, id, text, checks));
    }

    private static TaskChange Stage(
        ProjectView project,
        RunContext context,
        string id,
        string? text,
        List<string> checks
    )
    {
        var session = WorkLookup.RequireActiveWork(project);
        var before = WorkLookup.RequireTask(WorkLookup.RequireTasks(session), id);
        TaskCompletion.RequireNoneDropped(session, [before]);
        var overlapsBefore = new FileOwners(project, session).FindOverlaps();
        var editor = new TaskEditor(project.Files, session.TasksPath);
        if (text is not null)
        {
            editor.Reword(before.Id, project.FormatProse(UserInput.RequireLine(text, "task's text")));
        }

        var commands = checks.ConvertAll(check => UserInput.RequireCommand(check, "check"));
        if (commands.Count > 0 && (!commands.SequenceEqual(before.Checks) || before.UnclearCheck is not null))
        {
            editor.SetChecks(before.Id, commands);
        }

        var after = WorkLookup.RequireTask(editor.Read(), before.Id);
        if (after.Text == before.Text && after.Checks.SequenceEqual(before.Checks))
        {
            return TaskChange.Of(project, session, [before.Id], ["It already reads so, so nothing changed."]);
        }

        SharedWorkTree.RequireNoNewOverlap(project, session, overlapsBefore);
        var log = new EvidenceLog(session);
        log.Append(new Receipt(ReceiptKind.Edit) { Task = before.Id, Tasks = [PlannedTask.Of(before)] }, context);
        return TaskChange.Of(project, session, [before.Id], [.. CheckChangedRule.WarningsFor(log, after)]);
    }
}
