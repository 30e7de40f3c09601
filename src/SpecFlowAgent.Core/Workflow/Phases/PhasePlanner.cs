using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>Plans the next phase, or one more session of a phase: numbers the sessions and has them written.</summary>
internal static class PhasePlanner
{
    public static WriteResult<PlannedPhase> AddPhase(ProjectStore store, PhasePlan plan) =>
        store.Write("spec phase new", project =>
            StagePhase(PackageRegistry.StagePlanned(project, plan.Sessions), store.Context, plan)
        );

    /// <summary>Extends a phase, by default the current one, opening it again if it was complete.</summary>
    public static WriteResult<PlannedPhase> AddSession(ProjectStore store, SessionPlan plan, int? phaseNumber) =>
        store.Write("spec session add", project =>
            StageSession(PackageRegistry.StagePlanned(project, [plan]), store.Context, plan, phaseNumber)
        );

    /// <summary>Stages a phase: its entry in the state, its row in the PRD, its tracker and its stubs.</summary>
    public static PlannedPhase StagePhase(ProjectView project, RunContext context, PhasePlan plan)
    {
        var name = UserInput.RequireLine(plan.Name, "phase's name");
        var titles = plan.Sessions.ConvertAll(RequireTitle);
        if (project.Phases.FindLast(phase => IsSamePlan(project, phase, name, titles)) is { } existing)
        {
            return AlreadyPlanned(project, existing);
        }

        var number = FindOnlyCounted(project, name)?.Number ?? PlanOrder.PhaseToPlan(project);
        var listed = project.Phases.Find(phase => phase.Number == number);
        var ids = NewSessionIds(project, number, titles);
        WriteState(project, number, name, hasEntry: listed?.Entry is not null);

        TeamEntries.Record(project.Files, new TeamEntry(TeamEntryKind.Planned) { Phase = number, Name = name });
        if (!project.Files.DefersBooks)
        {
            PrdWriter.ListPhase(project, number, project.FormatTitle(name));
        }

        TrackerWriter.EnsureExists(project, context, number, plan with { Name = name });
        foreach (var (id, session) in ids.Zip(plan.Sessions))
        {
            var prerequisites = session.Prerequisites.ConvertAll(text => PlanPrerequisites.Resolve(text, ids, titles));
            StubWriter.Write(project.Reload(), id, session with { Prerequisites = prerequisites });
        }

        // The plan replaces any estimate, which would otherwise stand for further sessions.
        if (listed?.Entry?.SessionCount > ids.Count)
        {
            StateWriter.SetPhaseMember(project, number, "session_count", ids.Count);
        }

        PhaseSync.Stage(project.Files, number);

        var after = project.Reload();
        PlanPrerequisites.RequireValidOrder(after, ids);

        List<string> remarks = [.. RenameRemarks(project, listed, name), .. UndefinedRequirementRemarks(after, plan)];
        return PlannedPhase.Of(after, number, ids, remarks);
    }

    private static PlannedPhase StageSession(ProjectView project, RunContext context, SessionPlan plan, int? number)
    {
        var title = RequireTitle(plan);

        // A system that existed before its PRD may have a changed requirement before it has a phase.
        if (number is null && plan.Requirements.Count > 0 && project.Phases.TrueForAll(each => each.Entry is null))
        {
            var listed = project.Phases.Find(each => each.Number == PlanOrder.PhaseToPlan(project));
            return StagePhase(project, context, new PhasePlan(listed?.Name ?? "Changes", [plan]));
        }

        var phase = PhaseToExtend(project, number);
        var stubs = phase.Folder?.Stubs ?? [];
        if (stubs.Find(stub => HasTitle(project, stub, title) && !project.IsSlotCompleted(stub.Id)) is { } existing)
        {
            var remark = "This session is already planned, so nothing changed.";
            return PlannedPhase.Of(project, phase.Number, [existing.Id], [remark]);
        }

        project = PhaseSync.Unarchive(project, phase.Number);
        var unwritten = project.UnwrittenStubsOf(phase.Number).Find(stub => stub.Id.Name == AsciiText.Slugify(title));
        var id = unwritten?.Id ?? NewSessionIds(project, phase.Number, [title])[0];
        TrackerWriter.EnsureExists(project, context, phase.Number, new PhasePlan(phase.Name, Sessions: []));
        var prerequisites = plan.Prerequisites.ConvertAll(text => WorkLookup.ResolveSessionId(project, text).Text);
        StubWriter.Write(project.Reload(), id, plan with { Prerequisites = prerequisites });
        PhaseSync.Stage(project.Files, phase.Number);
        var remarks = UndefinedRequirementRemarks(project, new PhasePlan(phase.Name, [plan]));
        return PlannedPhase.Of(project.Reload(), phase.Number, [id], [.. remarks]);
    }

    /// <summary>The open phase of this name, if nothing but its count tells of the sessions that are left.</summary>
    private static Phase? FindOnlyCounted(ProjectView project, string name) =>
        project.Phases.Find(phase =>
            phase.Name == name
            && phase.Folder is null
            && project.UnwrittenStubsOf(phase.Number).Exists(stub => !stub.IsNamed)
        );

    private static string RequireTitle(SessionPlan plan) => UserInput.RequireLine(plan.Title, "session's title");

    private static Phase PhaseToExtend(ProjectView project, int? asked)
    {
        var number = asked ?? project.State.CurrentSession?.Phase ?? project.State.CurrentPhase ?? 0;
        return project.Phases.Find(phase => phase.Number == number && phase.Entry is not null)
            ?? throw SpecException.Refused(
                "no-phase",
                $"Phase {number:00} is not planned yet, so it cannot be extended.",
                "Run `spec phase new NAME --session TITLE`."
            );
    }

    private static bool IsSamePlan(ProjectView project, Phase phase, string name, List<string> titles)
    {
        if (phase.Name != name || phase.Folder is not { } folder)
        {
            return false;
        }

        return titles.TrueForAll(title => folder.Stubs.Exists(stub => HasTitle(project, stub, title)));
    }

    private static bool HasTitle(ProjectView project, Stub stub, string title) =>
        stub.Id.Name == AsciiText.Slugify(title)
        && stub.File.Normalized.LineText(1).EndsWith(project.FormatTitle(title), StringComparison.Ordinal);

    private static PlannedPhase AlreadyPlanned(ProjectView project, Phase phase)
    {
        var ids = phase.Folder?.Stubs.ConvertAll(stub => stub.Id) ?? [];
        var remark = "This phase is already planned, so nothing changed. To alter a session, edit its stub.";
        return PlannedPhase.Of(project, phase.Number, ids, [remark]);
    }

    private static List<SessionId> NewSessionIds(ProjectView project, int phase, List<string> titles)
    {
        var first = FirstFreeNumber(project, phase, titles[0]);
        return [.. titles.Select((title, index) => SessionId.New(phase, first + index, "", AsciiText.Slugify(title)))];
    }

    private static int FirstFreeNumber(ProjectView project, int phase, string title)
    {
        // A session that is only counted has no name yet, so a new one takes its place.
        var named = project
            .AllStubsOf(phase)
            .Where(stub => stub.IsWritten || (stub.IsNamed && stub.Id != project.Current?.Id));
        List<SessionId> taken = [.. project.Completed, .. named.Select(stub => stub.Id)];

        // The current session may have been started without a stub; a stub of the same name is meant for it.
        if (project.Current is { } current && current.Id.Name != AsciiText.Slugify(title))
        {
            taken.Add(current.Id);
        }

        var numbers = taken.Where(id => id.Phase == phase).Select(id => id.Number);
        var tracker = MarkdownFile.Read(project.Files, TrackerWriter.PathOf(project.Root, phase));
        var givenUp = StatusTable.FindTracker(tracker)?.Rows.Where(UnwrittenStubs.IsGivenUp) ?? [];
        return numbers.Concat(givenUp.Select(row => row.Number)).DefaultIfEmpty(0).Max() + 1;
    }

    private static void WriteState(ProjectView project, int number, string name, bool hasEntry)
    {
        StateWriter.SetPhaseMember(project, number, "name", name);
        if (!hasEntry)
        {
            StateWriter.SetPhaseMember(project, number, "status", Progress.NotStarted.ToName());
        }

        if (project.Current is null && !PlanOrder.OpenStubs(project).Any())
        {
            StateWriter.SetCurrentPhase(project, number);
        }
    }

    private static List<string> RenameRemarks(ProjectView project, Phase? listed, string name)
    {
        if (listed is null || listed.Name == name || listed.Name == project.FormatTitle(name))
        {
            return [];
        }

        return [$"Phase {listed.Number:00} was listed as '{listed.Name}' and is now '{name}'."];
    }

    private static IEnumerable<string> UndefinedRequirementRemarks(ProjectView project, PhasePlan plan)
    {
        var definedKeys = new RequirementCatalog(project).Shared.Select(requirement => requirement.Key).ToHashSet();
        var named = plan.Sessions.SelectMany(session => session.Requirements).Distinct();
        return named
            .Where(id => !definedKeys.Contains(RequirementCatalog.KeyOf(id)))
            .Select(id => $"The PRD does not define {id}. Add it there, or correct the stub.");
    }
}
