using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks that a session's folder bears out what <c>state.json</c> says of it.</summary>
internal static class SessionRules
{
    public static IEnumerable<Finding> Completion(ProjectView project, Session session, TaskList? list)
    {
        var isAdopted = project.Config.IsAdopted(session.Id);
        var reopen = $"Run `spec session reopen {session.Id}`";
        if (list?.Open is [var first, ..] open)
        {
            yield return new(
                "completed-with-open-tasks",
                session.TasksPath,
                first.Line,
                $"The session is complete, but {Words.List(open.Select(task => task.Id))} {(open.Count == 1 ? "is" : "are")} still open.",
                $"{reopen}, then finish or drop what is open."
            );
        }
        else if (!isAdopted && list?.Count.Total is null or 0)
        {
            yield return new(
                "completed-with-open-tasks",
                session.TasksPath,
                1,
                "The session is complete, but has no task.",
                $"Restore tasks.md from git, or run `spec session adopt {session.Id}`."
            );
        }

        var cause = session.ReadVerdict() switch
        {
            null => "it has no validation result",
            Verdict.Fail => "its validation failed",
            _ => isAdopted || new EvidenceLog(session).LastValidation?.Result == Verdict.Pass
                ? null
                : "no receipt stands behind its PASS",
        };
        if (cause is not null)
        {
            yield return new(
                "completed-without-validation",
                session.ValidationPath,
                1,
                $"The session is complete, but {cause}.",
                $"{reopen} and `spec validate`; if it was done without spec, `spec session adopt {session.Id}`."
            );
        }
    }

    public static IEnumerable<Finding> InState(ProjectView project, Session session)
    {
        if (!session.IsArchived && !project.IsCompleted(session.Id) && project.State.CurrentSession != session.Id)
        {
            yield return new(
                "session-not-in-state",
                project.Files.FilesIn(session.Path).Find(path => path == session.TasksPath) ?? session.SpecPath,
                1,
                $"{session.Id} has a folder, but state.json lists it as neither current nor completed.",
                $"Run `spec session adopt {session.Id}` if it is finished, else `spec session start {session.Id}` or `spec session abandon {session.Id}`."
            );
        }
    }

    public static IEnumerable<Finding> Ticks(ProjectView project, Session session, TaskList list)
    {
        var ticked = list.Tasks.FindAll(task => task.IsDone && !project.Config.IsAdoptedTick(session.Id, task.Id));
        var log = ticked.Count == 0 ? null : new EvidenceLog(session);
        return ticked
            .Where(task => log?.TickOf(task.Id) is null)
            .Select(task => new Finding(
                "tick-without-evidence",
                session.TasksPath,
                task.Line,
                $"{task.Id} is ticked, but has no receipt.",
                project.State.CurrentSession == session.Id
                    ? $"Run `spec task done {task.Id}`; `spec validate` checks such ticks too."
                    : $"Run `spec session reopen {session.Id}` and `spec validate`; if it was done without spec, `spec session adopt {session.Id}`."
            ));
    }

    public static IEnumerable<Finding> ChangedRequirements(Traceability trace) =>
        trace
            .All.Where(traced => traced.Outdated.Count > 0)
            .Select(traced => new Finding(
                "requirement-changed",
                traced.Requirement.File,
                traced.Requirement.Line,
                $"{traced.Requirement.Id} changed after it was built by {Words.List(traced.Outdated.Select(task => $"{task.Session.Id} {task.Task}"), 50)}.",
                $"Plan a task that covers {traced.Requirement.Id}, or run `spec trace --accept {traced.Requirement.Id}` if the code still meets it."
            ));
}
