using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Sessions.Replanning;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>
/// Makes a new phase of other tools' plans. Their ticks have no receipts, so they are recorded as adopted.
/// </summary>
internal sealed class PlanImport(ProjectView project, RunContext context)
{
    /// <summary>What the user should know of where the plans went, once <see cref="Stage"/> has run.</summary>
    public List<string> Remarks { get; } = [];

    /// <param name="tool">The other tool's name, for the title of the phase.</param>
    /// <param name="plans">Its plans. Those that the project has already are skipped.</param>
    public List<ImportedSession> Stage(string tool, List<ForeignPlan> plans)
    {
        var parts = SkipKnown(plans).SelectMany(plan => PlanSplitter.CleanAndSplit(project, plan)).ToList();
        if (parts.Count == 0)
        {
            return [];
        }

        RequireConfig();
        var current = ChooseCurrent(parts);
        var drafts = parts.ConvertAll(part => new SessionDraft(part, StatusOf(part, current)));
        var defaultPhaseName = plans.Count == 1 ? parts[0].Session.Title : $"From {tool}";
        var ids = CreatePhase(drafts, defaultPhaseName);

        // The finished ones are adopted last, after the current one has been started.
        List<ImportedSession> sessions = [];
        foreach (var (draft, id) in drafts.Zip(ids).OrderBy(pair => pair.First.Plan.IsDone))
        {
            sessions.Add(CreateSession(draft, id));
        }

        return [.. sessions.OrderBy(session => SessionId.Parse(session.Id)?.Slot)];
    }

    private static ImportedSessionStatus StatusOf(ForeignPlan part, ForeignPlan? current)
    {
        if (part.IsDone)
        {
            return ImportedSessionStatus.Complete;
        }

        return ReferenceEquals(part, current) ? ImportedSessionStatus.Current : ImportedSessionStatus.Planned;
    }

    /// <summary>
    /// A session that gets no folder yet keeps its tasks and ticks in its stub, from where <c>session start</c> takes
    /// them.
    /// </summary>
    private static SessionPlan ToStub(SessionDraft draft)
    {
        if (draft.Status != ImportedSessionStatus.Planned)
        {
            return draft.Plan.Session with { CarriedTasks = [] };
        }

        return draft.Plan.Session with
        {
            CarriedTasks = [.. draft.Plan.Tasks.Select(ToTaskLine)],
        };
    }

    private static string TaskIdAt(int index) => $"T{index + 1:000}";

    private static string ToTaskLine(ForeignTask task, int index)
    {
        var mark = task.IsDone ? 'x' : ' ';
        var parallel = task.Task.Parallel ? "[P] " : "";
        return $"- [{mark}] {TaskIdAt(index)} {parallel}{task.Task.Text}";
    }

    private static List<string> TickedTaskIds(ForeignPlan plan) =>
        [.. plan.Tasks.Index().Where(each => each.Item.IsDone).Select(each => TaskIdAt(each.Index))];

    private static void WriteTasks(TaskEditor editor, ForeignPlan plan, SessionId id)
    {
        foreach (var (index, task) in plan.Tasks.Index())
        {
            editor.Add(TaskIdAt(index), id, task.Task);
        }

        foreach (var taskId in TickedTaskIds(plan))
        {
            editor.Mark(taskId, TaskMarks.Done);
        }
    }

    private List<ForeignPlan> SkipKnown(List<ForeignPlan> plans)
    {
        List<ForeignPlan> newPlans = [];
        foreach (var plan in plans)
        {
            var title = plan.Session.Title;
            if (project.Stubs.Exists(stub => stub.Id.Name == AsciiText.Slugify(title)))
            {
                Remarks.Add($"Skipped {plan.Origin}: the plan already has a session '{title}'.");
            }
            else
            {
                newPlans.Add(plan);
            }
        }

        return newPlans;
    }

    private void RequireConfig()
    {
        if (project.Config.File is null)
        {
            throw SpecException.Refused(
                "not-adopted",
                "Imported ticks are recorded in config.json, and this project has none yet.",
                "Run `spec init`, then import again."
            );
        }
    }

    /// <summary>
    /// The part to start: none if the project has other work, and by preference one that is half done.
    /// </summary>
    private ForeignPlan? ChooseCurrent(List<ForeignPlan> parts)
    {
        if (project.Current is not null || PlanOrder.OpenStubs(project).Any())
        {
            return null;
        }

        var unfinished = parts.FindAll(part => !part.IsDone);
        return unfinished.Find(part => part.IsStarted) ?? unfinished.FirstOrDefault();
    }

    /// <returns>The ids of the new sessions, in the order of the drafts.</returns>
    private List<SessionId> CreatePhase(List<SessionDraft> drafts, string defaultName)
    {
        var listed = project.Phases.Find(each => each.Number == PlanOrder.PhaseToPlan(project));
        if (listed is not null)
        {
            Remarks.Add(
                $"They went into phase {listed.Number:00}, {listed.Name}, which the PRD lists next. "
                    + $"Add its own work with `spec session add TITLE --phase {listed.Number}`."
            );
        }

        var plan = new PhasePlan(listed?.Name ?? defaultName, drafts.ConvertAll(ToStub));
        var phase = PhasePlanner.StagePhase(project, context, plan);
        return [.. phase.Sessions.Select(session => SessionId.Parse(session.Id)).OfType<SessionId>()];
    }

    private ImportedSession CreateSession(SessionDraft draft, SessionId id)
    {
        var latest = project.Reload();
        var session = latest.SessionAt(id);
        var ticks = TickedTaskIds(draft.Plan);
        if (draft.Status != ImportedSessionStatus.Complete && ticks.Count > 0)
        {
            AdoptedWork.RecordTicks(latest, id, ticks);
        }

        if (draft.Status != ImportedSessionStatus.Planned)
        {
            SessionScaffold.Write(latest, context, session, latest.FindStub(id), "defaults/imported-spec.md");
            WriteTasks(new TaskEditor(latest.Files, session.TasksPath), draft.Plan, id);
        }

        if (draft.Status == ImportedSessionStatus.Complete)
        {
            SessionAdopt.Stage(latest.Reload(), context, id.Text);
        }
        else if (draft.Status == ImportedSessionStatus.Current)
        {
            SessionStart.Stage(latest.Reload(), context, id);
        }

        return new ImportedSession(id.Text, draft.Status, new TaskCount(draft.Plan.Tasks.Count, Done: ticks.Count));
    }

    /// <summary>A part of a plan that is about to become a session.</summary>
    private sealed record SessionDraft(ForeignPlan Plan, ImportedSessionStatus Status);
}
