using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks that a session's folder and receipts bear out what is claimed of it.</summary>
internal static class SessionRules
{
    private const int MaxListedTasks = 50;

    /// <summary>A completed session must have finished its tasks and passed validation.</summary>
    public static List<Finding> CheckCompletion(ProjectView project, Session session, TaskList? list)
    {
        var isAdopted = project.Config.IsAdopted(session.Id);
        return [.. CheckTasksFinished(session, list, isAdopted), .. CheckValidated(session, isAdopted)];
    }

    /// <summary>A folder outside the archive must be that of the current session or of a completed one.</summary>
    public static IEnumerable<Finding> CheckListedInState(ProjectView project, Session session)
    {
        var id = session.Id;
        if (
            session.IsArchived
            || project.IsCompleted(id)
            || project.State.CurrentSession == id
            || IsStartedInTeam(project, id)
        )
        {
            yield break;
        }

        var hasTasksFile = project.Files.FilesIn(session.Path).Contains(session.TasksPath);
        yield return new Finding(
            FindingCodes.SessionNotInState,
            hasTasksFile ? session.TasksPath : session.SpecPath,
            Line: 1,
            $"{id} has a folder, but state.json lists it as neither current nor completed.",
            $"Run `spec session adopt {id}` if it is finished, "
                + $"else `spec session start {id}` or `spec session abandon {id}`."
        );
    }

    /// <summary>The Session ID that a document states must be that of its folder.</summary>
    public static IEnumerable<Finding> CheckStatedId(Session session, MarkdownFile? file)
    {
        if (file?.FindHeaderLabel("Session ID") is not { } label)
        {
            yield break;
        }

        if (SessionId.Parse(label.Value) is { } stated && stated != session.Id)
        {
            yield return new Finding(
                FindingCodes.BrokenLink,
                file.Path,
                label.Line,
                $"The Session ID is {stated}, but the folder is {session.Id}.",
                $"Write `{session.Id}`, or move the file to its own session."
            );
        }
    }

    /// <summary>Every tick needs a receipt, unless it was there before spec took the session over.</summary>
    public static IEnumerable<Finding> CheckTicks(ProjectView project, Session session, TaskList list)
    {
        var ticked = list.Tasks.FindAll(task => task.IsDone && !project.Config.IsAdoptedTick(session.Id, task.Id));
        if (ticked.Count == 0)
        {
            yield break;
        }

        var log = new EvidenceLog(session);
        var isCurrent = project.State.CurrentSession == session.Id;
        foreach (var task in ticked.Where(task => log.TickOf(task.Id) is null))
        {
            var tickAgainHint = $"Run `spec task done {task.Id}`; `spec validate` checks such ticks too.";
            yield return new Finding(
                FindingCodes.TickWithoutEvidence,
                session.TasksPath,
                task.Line,
                $"{task.Id} is ticked, but has no receipt.",
                isCurrent ? tickAgainHint : RevalidateHint(session)
            );
        }
    }

    /// <summary>A requirement must still read as it did when the tasks that cover it were ticked.</summary>
    public static IEnumerable<Finding> CheckChangedRequirements(Traceability trace)
    {
        foreach (var traced in trace.All.Where(traced => traced.Outdated.Count > 0))
        {
            var requirement = traced.Requirement;
            var tasks = traced.Outdated.Select(task => $"{task.Session.Id} {task.TaskId}");
            yield return new Finding(
                FindingCodes.RequirementChanged,
                requirement.File,
                requirement.Line,
                $"{requirement.Id} changed after it was built by {Words.CommaList(tasks, MaxListedTasks)}.",
                $"Plan a task that covers {requirement.Id}, "
                    + $"or run `spec trace --accept {requirement.Id}` if the code still meets it."
            );
        }
    }

    private static bool IsStartedInTeam(ProjectView project, SessionId id) =>
        project.HasUnfoldedBooks
        && TeamEntries
            .ReadAll(project.Files)
            .Exists(entry => entry.Kind == TeamEntryKind.Started && entry.SessionId == id);

    private static IEnumerable<Finding> CheckTasksFinished(Session session, TaskList? list, bool isAdopted)
    {
        var openTasks = list?.Open ?? [];
        var taskCount = list?.Count.Total ?? 0;
        if (openTasks.Count > 0)
        {
            var ids = Words.CommaList(openTasks.Select(task => task.Id));
            var verb = openTasks.Count == 1 ? "is" : "are";
            yield return new Finding(
                FindingCodes.CompletedWithOpenTasks,
                session.TasksPath,
                openTasks[0].Line,
                $"The session is complete, but {ids} {verb} still open.",
                $"Run `spec session reopen {session.Id}`, then finish or drop what is open."
            );
        }
        else if (taskCount == 0 && !isAdopted)
        {
            yield return new Finding(
                FindingCodes.CompletedWithOpenTasks,
                session.TasksPath,
                Line: 1,
                "The session is complete, but has no task.",
                $"Restore tasks.md from git, or run `spec session adopt {session.Id}`."
            );
        }
    }

    private static IEnumerable<Finding> CheckValidated(Session session, bool isAdopted)
    {
        if (WhyNotValidated(session, isAdopted) is { } reason)
        {
            yield return new Finding(
                FindingCodes.CompletedWithoutValidation,
                session.ValidationPath,
                Line: 1,
                $"The session is complete, but {reason}.",
                RevalidateHint(session)
            );
        }
    }

    private static string? WhyNotValidated(Session session, bool isAdopted)
    {
        var verdict = session.ReadVerdict();
        if (verdict is null)
        {
            return "it has no validation result";
        }

        if (verdict == Verdict.Fail)
        {
            return "its validation failed";
        }

        if (isAdopted)
        {
            return null;
        }

        var hasPassingReceipt = new EvidenceLog(session).LastValidation?.Result == Verdict.Pass;
        return hasPassingReceipt ? null : "no receipt stands behind its PASS";
    }

    private static string RevalidateHint(Session session) =>
        $"Run `spec session reopen {session.Id}` and `spec validate`; "
        + $"if it was done without spec, `spec session adopt {session.Id}`.";
}
