using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks that state, PRD, trackers, stubs and folders point at each other.</summary>
internal static class LinkRules
{
    private const string Code = "broken-link";

    public static IEnumerable<Finding> State(ProjectView project)
    {
        var (state, path) = (project.State, project.StatePath);
        if (project.Current is { } current && project.IsCompleted(current.Id))
        {
            yield return Warning(
                path,
                state.LineOf("current_session"),
                $"{current.Id} is both current and completed.",
                $"Run `spec session adopt {current.Id}` if it is finished, else `spec session reopen {current.Id}`."
            );
        }
        else if (project.Current is { Exists: false } missing)
        {
            yield return Warning(
                path,
                state.LineOf("current_session"),
                $"The current session {missing.Id} has no folder.",
                "Run `spec session start` to plan it, or `spec session abandon`."
            );
        }

        if (
            state.CurrentPhase is { } number
            && state.Phases.Count > 0
            && !state.Phases.Exists(phase => phase.Number == number)
        )
        {
            yield return Warning(
                path,
                state.LineOf("current_phase"),
                $"The current phase {number} is not among the phases.",
                "Run `spec phase new` to plan it, or `spec session start` to go on with another."
            );
        }

        // Apex users delete old folders, so only a session with receipts to lose is missed.
        foreach (
            var id in project.Completed.Where(id => !project.Config.IsAdopted(id) && project.FindSession(id) is null)
        )
        {
            yield return new(
                Code,
                path,
                state.LineOf("completed_sessions"),
                $"{id} is completed, but has no folder.",
                $"Restore the folder from git, or run `spec session adopt {id}`."
            );
        }

        var table = StatusTable.Phases(project.Prd);
        foreach (var phase in project.Phases)
        {
            if (
                phase is { Entry: { } entry, Folder.Stubs.Count: > 0 }
                && table is not null
                && table.Row(phase.Number) is null
            )
            {
                yield return Warning(
                    project.PrdPath,
                    table.Table.Line,
                    $"Phase {phase.Number:00} ({entry.Name}) has no row in the Phases table.",
                    "Add its row."
                );
            }

            if (phase is { Entry: null, Folder.Stubs: [var stub, ..] })
            {
                yield return Warning(
                    stub.Path,
                    1,
                    $"Phase {phase.Number:00} has stubs, but is not in state.json.",
                    "Run `spec session start`, which adds it."
                );
            }
        }

        if (project.Prd is null)
        {
            yield return Warning(
                project.PrdPath,
                1,
                "There is no PRD.",
                "Restore it from git, or write one with /createprd."
            );
        }
    }

    public static IEnumerable<Finding> Phase(ProjectView project, PhaseFolder folder, MarkdownFile? tracker)
    {
        if (folder.Stubs.Count == 0)
        {
            yield break;
        }

        var table = StatusTable.Tracker(tracker);
        if (tracker is null)
        {
            yield return Warning(
                folder.Stubs[0].Path,
                1,
                $"This phase has no tracker ({folder.TrackerPath}).",
                "Restore it from git."
            );
        }

        foreach (
            var row in table?.Rows.Where(row =>
                !folder.Stubs.Exists(stub => stub.Id.Slot == (folder.Number, row.Number, row.Letter))
            )
                ?? []
        )
        {
            yield return Warning(
                folder.TrackerPath,
                row.Line,
                $"Session {row.Number:00} ({row.Name}) has a row, but no stub.",
                "Restore the stub from git, or delete the row and run `spec session add TITLE`."
            );
        }

        foreach (var (index, stub) in folder.Stubs.Index())
        {
            if (table is not null && table.Row(stub.Id.Number, stub.Id.Slot.Letter) is null)
            {
                yield return Warning(
                    stub.Path,
                    1,
                    $"This stub has no row in {folder.TrackerPath}.",
                    "Add its row, or run `spec session start` on it, which does."
                );
            }

            if (index > 0 && folder.Stubs[index - 1].Id.Slot == stub.Id.Slot && !project.IsSlotCompleted(stub.Id))
            {
                yield return Warning(
                    stub.Path,
                    1,
                    $"This stub has the same number as {folder.Stubs[index - 1].Path}.",
                    "Give one of the two an unused number, in its file name and its Session ID."
                );
            }

            if (stub.Header.Label("Session ID") is { } label && SessionId.Parse(label.Value)?.Slot != stub.FileId.Slot)
            {
                yield return Warning(
                    stub.Path,
                    label.Line,
                    $"The Session ID '{label.Value}' does not fit this file's name and folder.",
                    $"Write `{stub.Id}`, or rename the file."
                );
            }
        }
    }

    public static IEnumerable<Finding> Folder(Session session, MarkdownFile? spec, TaskList? tasks)
    {
        foreach (var file in new[] { spec, tasks?.File }.OfType<MarkdownFile>())
        {
            if (
                file.Label("Session ID") is { } label
                && SessionId.Parse(label.Value) is { } stated
                && stated != session.Id
            )
            {
                yield return new(
                    Code,
                    file.Path,
                    label.Line,
                    $"The Session ID is {stated}, but the folder is {session.Id}.",
                    $"Write `{session.Id}`, or move the file to its own session."
                );
            }
        }
    }

    public static IEnumerable<Finding> Prerequisites(ProjectView project)
    {
        var open = project.Stubs.FindAll(stub => !project.IsSlotCompleted(stub.Id));
        var known = project
            .Stubs.Select(stub => stub.Id)
            .Concat(project.Completed)
            .Concat(project.LiveSessions.Select(session => session.Id))
            .Concat(project.Current is { } current ? [current.Id] : [])
            .ToHashSet();
        var wanted = open.Select(stub => (stub.Id, stub.Path, stub.Prerequisites)).ToList();
        if (project.Current?.ReadSpec() is { } spec && project.State.CurrentSession is { } id)
        {
            wanted.Add((id, spec.Path, Prerequisite.In(spec, spec.Section("Required Sessions"))));
        }

        var unknown =
            from owner in wanted
            from required in owner.Prerequisites
            where !known.Contains(required.Id)
            select new Finding(
                "unknown-prerequisite",
                owner.Path,
                required.Line,
                $"The prerequisite {required.Id} is not a session of this project.",
                "Correct or delete the id; `spec analyze --sessions` lists the sessions."
            )
            {
                Session = owner.Id,
            };
        var byId = open.DistinctBy(stub => stub.Id).ToDictionary(stub => stub.Id.Text);
        var rings = CycleFinder.In(
            byId.ToDictionary(
                stub => stub.Key,
                stub => stub.Value.Prerequisites.ConvertAll(required => required.Id.Text)
            )
        );
        return unknown.Concat(
            rings.Select(ring => new Finding(
                "dependency-cycle",
                byId[ring[0]].Path,
                byId[ring[0]].Prerequisites.Find(required => required.Id.Text == ring[1])?.Line ?? 1,
                $"These sessions wait for each other: {string.Join(" -> ", ring)}.",
                "Delete one of the prerequisites."
            ))
        );
    }

    private static Finding Warning(string path, int line, string message, string fix) =>
        new(Code, path, line, message, fix) { Severity = Severity.Warning };
}
