using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions.Replanning;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>
/// Stages what a team's entries mean for <c>state.json</c>, memory and the backlog. Every command does so in memory,
/// so the state is edited in few steps however many sessions there are.
/// </summary>
internal sealed class EntryReplay(FileStore files, List<TeamEntry> entries)
{
    /// <summary>The phases that the entries concern.</summary>
    public SortedSet<int> Phases { get; } =
    [.. entries.Select(entry => entry.SessionId?.Phase ?? entry.Phase).OfType<int>()];

    /// <summary>The entries of the sessions that became complete, oldest first.</summary>
    public List<TeamEntry> Completions { get; } = [];

    /// <param name="findCurrent">Picks this branch's session, once it is known which are complete.</param>
    public void Stage(Func<ProjectView, SessionId?> findCurrent)
    {
        var project = new ProjectView(files);
        foreach (var phase in Phases.Where(phase => !files.Exists(TrackerWriter.PathOf(files.Root, phase))))
        {
            if (project.FindArchivedFolder(phase) is not null)
            {
                project = PhaseSync.Unarchive(project, phase);
            }
        }

        StageSessions(project);
        StageTrackers();
        StagePackages(project);
        StageDrops();
        project = project.Reload();
        if (findCurrent(project) is { } current)
        {
            StateWriter.SetCurrentSession(project, current);
            project = project.Reload();
        }

        StagePhases(project);
        new ItemReplay(project).Stage(entries);
    }

    private static JsonArray ListIn(ProjectView project, string key) =>
        project.State.File.Root[key]?.ToNode() as JsonArray ?? [];

    private static HistoryStatus? HistoryStatusOf(TeamEntryKind kind) =>
        kind switch
        {
            TeamEntryKind.Started => HistoryStatus.Planned,
            TeamEntryKind.Completed => HistoryStatus.Completed,
            TeamEntryKind.Abandoned => HistoryStatus.Abandoned,
            _ => null,
        };

    private IEnumerable<TeamEntry> OfKind(TeamEntryKind kind) => entries.Where(entry => entry.Kind == kind);

    private void StageSessions(ProjectView project)
    {
        var completed = ListIn(project, StateWriter.CompletedSessionsKey);
        var ids = project.State.Completed.ToList();
        var history = ListIn(project, StateWriter.HistoryKey);
        foreach (var entry in entries)
        {
            if (entry.SessionId is not { } id)
            {
                continue;
            }

            if (entry.Kind == TeamEntryKind.Reopened && ids.IndexOf(id.Text) is var index and >= 0)
            {
                ids.RemoveAt(index);
                completed.RemoveAt(index);
                Completions.RemoveAll(earlier => earlier.SessionId == id);
            }

            // After a squash merge, a branch may bring an entry again that was folded before.
            var isComplete = ids.Contains(id.Text) || IsCompleteUnderNewId(project, id);
            if (entry.Kind == TeamEntryKind.Completed && !isComplete)
            {
                ids.Add(id.Text);
                completed.Add(StateWriter.CompletedJson(project, id, () => entry.Package));
                Completions.Add(entry);
            }

            if (!isComplete && HistoryStatusOf(entry.Kind) is { } status)
            {
                history.Add((JsonNode)StateWriter.HistoryJson(project, entry, status));
            }
        }

        StateWriter.Editor(project).Set([StateWriter.CompletedSessionsKey], completed);
        StateWriter.Editor(project).Set([StateWriter.HistoryKey], history);
    }

    private static bool IsCompleteUnderNewId(ProjectView project, SessionId id) =>
        project.Completed.Exists(done => done.Phase == id.Phase && done.Name == id.Name && done != id)
        && project.FindStub(id) is { } stub
        && stub.FormerIds.Contains(id)
        && project.IsCompleted(stub.Id);

    private void StageTrackers()
    {
        foreach (var entry in OfKind(TeamEntryKind.Extended))
        {
            TrackerWriter.WriteIfMissing(files, TrackerWriter.PathOf(files.Root, entry.Phase ?? 0), entry.Text);
        }
    }

    private void StagePackages(ProjectView project)
    {
        var packages = OfKind(TeamEntryKind.Package).Select(entry => LooseJson.Parse(entry.Text));
        var known = project.State.Packages.Select(package => package.Path);
        foreach (
            var package in packages
                .Where(each => each.Text("path") is not null)
                .ExceptBy(known, each => each.Text("path"))
        )
        {
            StateWriter.Editor(project).Set(["monorepo"], true);
            StateWriter.Editor(project).Append(["packages"], JsonNode.Parse(package.GetRawText()));
        }
    }

    /// <summary>A session that one person dropped and another completed is complete.</summary>
    private void StageDrops()
    {
        foreach (var id in OfKind(TeamEntryKind.Dropped).Select(entry => entry.SessionId).OfType<SessionId>())
        {
            var project = new ProjectView(files);
            if (
                project.FindStub(id) is { } stub
                && (stub.Id == id || stub.FormerIds.Contains(id))
                && !project.IsSlotCompleted(id)
            )
            {
                var count = project.Phases.Find(phase => phase.Number == id.Phase)?.SessionCount ?? 1;
                SessionAbandon.StageDrop(project, stub, sessionsLeft: count - 1);
            }
        }
    }

    private void StagePhases(ProjectView project)
    {
        var phases = project.State.File.Root["phases"]?.ToNode() as JsonObject ?? [];
        var byPhase = entries.ToLookup(entry => entry.SessionId?.Phase ?? entry.Phase);
        var statuses = project.Phases.ToDictionary(phase => phase.Number, phase => phase.Status);
        foreach (var phase in project.Phases.Where(phase => Phases.Contains(phase.Number)))
        {
            var key = phase.Entry?.Key ?? $"{phase.Number}";
            if (phases[key] is not JsonObject json)
            {
                json = [];
                phases[key] = json;
            }

            statuses[phase.Number] = new PhaseReplay(project, phase, [.. byPhase[phase.Number]]).Update(json);
        }

        StateWriter.Editor(project).Set(["phases"], phases);
        if (project.Current is null && Phases.Count > 0)
        {
            var open = project.Phases.Find(phase =>
                statuses[phase.Number] != Progress.Complete && PlanOrder.HasStubs(phase)
            );
            StateWriter.SetCurrentPhase(project, open?.Number ?? Math.Max(Phases.Max, project.State.CurrentPhase ?? 0));
        }
    }
}
