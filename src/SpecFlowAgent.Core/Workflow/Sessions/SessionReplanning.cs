using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>The ways off a session's straight path: split, abandon, reopen, adopt.</summary>
internal static class SessionReplanning
{
    /// <summary>Moves open tasks to a new session that follows this one under a letter: 03, then 03b.</summary>
    public static ReplanResult Split(
        ProjectView project,
        RunContext context,
        string? title,
        string? at,
        List<string> ids
    )
    {
        var session = Lookup.CurrentSession(project);
        var list = Lookup.WellFormedTasks(session);
        var parent = project.FindStub(session.Id);
        title = title is null ? $"{parent?.Title ?? session.Id.Name} continued" : UserInput.RequireLine(title, "title");
        var siblings = project.Stubs.FindAll(stub =>
            (stub.Id.Phase, stub.Id.Number) == (session.Id.Phase, session.Id.Number)
        );
        if (
            siblings.Find(stub => stub.Id.Slot.Letter > session.Id.Slot.Letter && stub.Id.Name == AsciiText.Slug(title))
                is { } done
            && ids.Append(at).OfType<string>().All(id => list.Find(id) is null)
        )
        {
            return Outcome(project, done.Id, $"{done.Id} was already split off.");
        }

        var moved = ToMove(list, at, ids);
        if (moved.Count == 0 && list.Count.Total > 0)
        {
            throw SpecException.Refused(
                "nothing-to-move",
                "No open task lies in the part that would be split off.",
                "Name the tasks with --at or --tasks, or run `spec session add TITLE` for new work."
            );
        }

        var letter = (char)(
            siblings.Select(stub => stub.Id.Slot.Letter).Append(session.Id.Slot.Letter).Append('a').Max() + 1
        );
        var id =
            letter <= 'z'
                ? SessionId.New(session.Id.Phase, session.Id.Number, $"{letter}", AsciiText.Slug(title))
                : throw SpecException.Refused(
                    "too-many-splits",
                    "No letter is left for another split.",
                    "Run `spec session add TITLE` instead."
                );
        PhasePlanner.WriteStub(
            project,
            id,
            new(title)
            {
                Objective = $"Finish the work that was split off from {session.Id}.",
                Prerequisites = [session.Id.Text],
                Packages =
                [
                    .. project
                        .PackageScopeOf(session)
                        .Packages.Intersect(project.State.Packages.Select(package => package.Path)),
                ],
                EstimatedTasks = moved.Count > 0 ? $"{moved.Count}" : null,
                CarriedTasks = moved.ConvertAll(task =>
                    (
                        NewTask.From(task) with
                        {
                            After = task.After.FindAll(other =>
                                list.Find(other) is { } before && moved.Contains(before)
                            ),
                        }
                    ).ToMarkdown(task.Id, id)
                ),
            }
        );
        // Nested tasks go first, since removing one takes all that is indented under it.
        Enumerable
            .Reverse(moved)
            .ToList()
            .ForEach(task => new TaskEditor(project.Files, session.TasksPath).Remove(task.Id));
        new EvidenceLog(session).Append(
            new(ReceiptKind.Split) { Why = id.Text, Tasks = moved.ConvertAll(PlannedTask.Of) },
            context
        );
        PlanSync.Phase(project.Files, id.Phase);
        return Outcome(
            project,
            id,
            $"Split off {id}{(moved.Count > 0 ? $" with {Words.List(moved.Select(task => task.Id), 30)}" : "")}."
        );
    }

    /// <summary>Gives a session up. Its folder is archived; its stub stays for another try unless it is dropped too.</summary>
    public static ReplanResult Abandon(ProjectView project, RunContext context, string? asked, string? why, bool drop)
    {
        var id = asked is not null
            ? Lookup.SessionId(project, asked)
            : project.State.CurrentSession
                ?? (
                    project.State.History.LastOrDefault() is { Status: HistoryStatus.Abandoned } last
                        ? SessionId.Parse(last.Session)
                        : null
                )
                ?? throw SpecException.Refused(
                    "no-session",
                    "No session is in progress.",
                    "Name one, as in `spec session abandon ID --drop`; `spec status` lists them."
                );
        if (project.IsCompleted(id))
        {
            throw SpecException.Refused(
                "session-completed",
                $"{id} is complete.",
                $"Run `spec session reopen {id}` first."
            );
        }

        var (session, stub) = (project.SessionAt(id), project.IsSlotCompleted(id) ? null : project.FindStub(id));
        if (project.Current != session && !session.Exists && !(drop && stub is not null))
        {
            return Outcome(
                project,
                id,
                $"{id} is not in progress, so nothing changed.",
                stub is null ? [] : ["Add --drop to take it out of the plan."]
            );
        }

        PlanSync.Log(project, context, session, HistoryStatus.Abandoned, why is null ? null : Words.OneLine(why));
        if (project.Current == session)
        {
            PlanSync.StateOf(project).Set(["current_session"], null);
        }

        PlanSync.Session(project.Files, id);
        List<string> remarks = session.Exists
            ?
            [
                $"Its files are in {project.Files.Move(session.Path, project.Root.SpecPath($"archive/sessions/{id}"))}; the code it changed is untouched.",
            ]
            : [];
        if (drop && stub is not null)
        {
            remarks.AddRange(DropStub(project, stub));
        }

        return Outcome(
            project,
            id,
            $"Abandoned {id}{(stub is null ? "" : drop ? " and took it out of the plan" : "; its stub stays in the plan")}.",
            remarks
        );
    }

    /// <summary>Makes a completed session the current one again. Its ticks stay; it needs a new validation.</summary>
    public static ReplanResult Reopen(ProjectStore store, ProjectView project, string? asked)
    {
        var id = asked is not null
            ? Lookup.SessionId(project, asked)
            : project.State.CurrentSession
                ?? project.Completed.LastOrDefault()
                ?? throw SpecException.Refused(
                    "no-session",
                    "No session has been completed yet.",
                    "Run `spec status` to see what comes next."
                );
        if (project.State.CurrentSession is { } current && (current != id || !project.IsCompleted(id)))
        {
            return current == id
                ? Outcome(project, id, $"{id} is already open.")
                : throw Lookup.StillInProgress(current);
        }

        id = project.Completed.Find(done => done == id)
            ?? project.Completed.Find(done => done.Slot == id.Slot)
            ?? throw SpecException.Refused(
                "session-not-completed",
                $"{id} is not complete.",
                $"Run `spec session start {id}`."
            );
        var session = project.SessionAt(id);
        if (project.FindSession(id) is { IsArchived: true } archived)
        {
            project.Files.Move(archived.Path, session.Path);
        }

        project = PlanSync.Unarchive(project, id.Phase);
        var state = PlanSync.StateOf(project);
        state.Remove(["completed_sessions"], entry => ProjectState.IdOf(entry) == id.Text);
        state.Set(["current_session"], id.Text);
        state.Set(["current_phase"], id.Phase);
        PlanSync.Log(project, store.Context, session, HistoryStatus.Planned, "reopened");
        if (project.Config.AdoptedSessions.Contains(id.Text))
        {
            var config = new JsonEditor(project.Files, project.ConfigPath);
            config.Remove(["adopted_sessions"], entry => entry.String == id.Text);
            Adoption.RecordTicks(project, session);
        }

        if (project.Files.Exists(session.EvidencePath))
        {
            new EvidenceLog(session).Append(new(ReceiptKind.Reopen), store.Context);
        }

        PlanSync.Session(project.Files, id);
        SessionStart.RecordBaseline(store, id);
        return Outcome(project, id, $"Reopened {id}.");
    }

    /// <summary>Records a session that was finished without spec. It is marked as adopted, since nothing here checked it.</summary>
    public static ReplanResult Adopt(ProjectView project, RunContext context, string asked)
    {
        var id =
            SessionId.Parse(asked) is { } full
            && project.Phases.Exists(phase => phase.Number == full.Phase && phase.Folder?.Stubs.Count is null or 0)
                ? full
                : Lookup.SessionId(project, asked);
        id = project.IsCompleted(id)
            ? id
            : project.Completed.Find(done => done.Slot == id.Slot && project.FindSession(id) is null) ?? id;
        var session = project.FindSession(id) ?? project.SessionAt(id);
        if (
            !project.IsCompleted(id)
            && !session.IsArchived
            && (
                project.Files.Exists(session.EvidencePath)
                || (
                    project.Current == session
                    && !project.Config.IsAdopted(id)
                    && !project.Config.AdoptedTicks.ContainsKey(id.Text)
                )
            )
        )
        {
            throw SpecException.Refused(
                "session-has-receipts",
                $"{id} was worked on with spec, so adopting it would skip its validation.",
                $"Run `spec session start {id}`, `spec validate`, then `spec session complete`."
            );
        }

        PlanSync.MarkCompleted(project, context, session, "adopted");
        var isProven = project.IsCompleted(id) && new EvidenceLog(session).LastValidation?.Result == Verdict.Pass;
        if (!project.Config.IsAdopted(id) && !isProven)
        {
            new JsonEditor(project.Files, project.ConfigPath).Append(["adopted_sessions"], id.Text);
        }

        PlanSync.Session(project.Files, id);
        var open = session.IsArchived ? [] : session.ReadTasks()?.Open ?? [];
        return Outcome(
            project,
            id,
            isProven
                ? $"{id} is complete and has passed validation, so it needs no adopting."
                : $"Recorded {id} as completed without spec's checks.",
            open.Count > 0
                ? [$"Still open, and `spec check` will say so: {Words.List(open.Select(task => task.Id))}."]
                : []
        );
    }

    private static List<TaskItem> ToMove(TaskList list, string? at, List<string> ids)
    {
        var from =
            at is not null ? Lookup.Task(list, at)
            : ids.Count > 0 ? null
            : list
                .Tasks.Where(task => !task.IsDropped)
                .ElementAtOrDefault(Math.Min(TaskList.MaxTasks, (list.Count.Total + 1) / 2));
        var named = ids.ConvertAll(id => Lookup.Task(list, id));
        if (named.Find(task => !task.IsOpen) is { } closed)
        {
            throw SpecException.Refused(
                "task-not-open",
                $"{closed.Id} is {closed.Status.ToName()}, and only open tasks can move.",
                "Leave it out of --tasks.",
                list.File.Path,
                closed.Line
            );
        }

        var moved = list.Open.FindAll(task => named.Contains(task) || task.Line >= from?.Line);
        var stranded = list
            .Tasks.Except(moved)
            .FirstOrDefault(task =>
                moved.Exists(gone =>
                    task.After.Exists(id => list.Find(id) == gone)
                    || (task.Line > gone.Line && task.Line <= gone.Item.LastLine)
                )
            );
        return stranded is not null
                ? throw SpecException.Refused(
                    "task-depends",
                    $"{stranded.Id} would stay, but comes after, or is nested in, a task that would move.",
                    "Move it too with --tasks, or free it from that task first.",
                    list.File.Path,
                    stranded.Line
                )
            : moved.Count > 0 && moved.Count == list.Count.Total
                ? throw SpecException.Refused(
                    "nothing-left",
                    "That would leave this session without a task.",
                    "Split at a later task, or run `spec session abandon`."
                )
            : moved;
    }

    private static IEnumerable<string> DropStub(ProjectView project, Stub stub)
    {
        var folder = project.FindPhaseFolder(stub.Id.Phase);
        project.Files.Move(stub.Path, project.Root.SpecPath($"archive/dropped/{stub.Id}.md"));
        MarkdownFile.Edit(project.Files, folder?.TrackerPath ?? "", tracker =>
            StatusTable.Tracker(tracker)?.Row(stub.Id.Number, stub.Id.Slot.Letter) is { } row
                ? [tracker.Source.RemoveLines(row.Line, row.Line)]
                : []
        );
        PlanSync
            .StateOf(project)
            .Set(PlanSync.PhaseKeys(project, stub.Id.Phase, "session_count"), (folder?.Stubs.Count ?? 1) - 1);
        string?[] effects =
        [
            PlanSync.Phase(project.Files, stub.Id.Phase) is { } archive
                ? $"That completes phase {stub.Id.Phase:00}, whose folder is now {archive}."
                : null,
            stub.File.Label("Requirements") is { } named
                ? $"It was to deliver {named.Value}. Plan that elsewhere, or take it out of the PRD."
                : null,
        ];
        return effects
            .OfType<string>()
            .Concat(
                project
                    .Stubs.Where(other => other.Prerequisites.Exists(required => required.Id == stub.Id))
                    .Select(other => $"{other.Path} still names it as a prerequisite; delete that line.")
            );
    }

    private static ReplanResult Outcome(
        ProjectView project,
        SessionId id,
        string outcome,
        List<string>? remarks = null
    ) => new(id.Text, outcome, remarks ?? [], NextSteps.For(project.Reload()));
}
