using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Keeps <c>state.json</c>, the stubs, the tracker and the PRD's Phases table in step after a change.</summary>
internal static class PlanSync
{
    public static JsonEditor StateOf(ProjectView project) => new(project.Files, project.StatePath);

    public static string[] PhaseKeys(ProjectView project, int number, string member) =>
        ["phases", project.State.Phases.Find(phase => phase.Number == number)?.Key ?? $"{number}", member];

    public static void Log(
        ProjectView project,
        RunContext context,
        Session session,
        HistoryStatus status,
        string? note = null
    )
    {
        var entry = new JsonObject
        {
            ["date"] = context.Today,
            ["session"] = session.Id.Text,
            ["status"] = status.ToName(),
        };
        if (project.State.Monorepo == true)
        {
            entry["package"] = project.PackageScopeOf(session).Single;
        }

        if (note is not null)
        {
            entry["note"] = note;
        }

        if (project.State.History.LastOrDefault() != new HistoryEntry(context.Today, session.Id.Text, status))
        {
            StateOf(project).Append(["next_session_history"], entry);
        }
    }

    /// <summary>Moves a session from current to completed.</summary>
    public static void MarkCompleted(ProjectView project, RunContext context, Session session, string? note = null)
    {
        if (project.State.CurrentSession == session.Id)
        {
            StateOf(project).Set(["current_session"], null);
        }

        if (!project.IsCompleted(session.Id))
        {
            JsonNode entry =
                project.State.Monorepo == true
                    ? new JsonObject { ["id"] = session.Id.Text, ["package"] = project.PackageScopeOf(session).Single }
                    : session.Id.Text;
            StateOf(project).Append(["completed_sessions"], entry);
            Log(project, context, session, HistoryStatus.Completed, note);
        }
    }

    /// <summary>Writes a session's staged state into the documents that repeat it, and then its phase's.</summary>
    /// <returns>Where the phase's folder went, if this finished the phase.</returns>
    public static string? Session(FileStore files, SessionId id, string? validatedOn = null)
    {
        var project = new ProjectView(files);
        var (progress, session, stub) = (project.ProgressOf(id), project.FindSession(id), project.FindStub(id));
        foreach (var path in new[] { stub?.Path, session?.SpecPath }.OfType<string>())
        {
            MarkdownFile.Edit(files, path, file => StatusEdits.Header(file, progress));
        }

        if (project.FindPhaseFolder(id.Phase) is { } folder)
        {
            MarkdownFile.Edit(files, folder.TrackerPath, tracker =>
                StatusTable.Tracker(tracker) is { } table
                && table.Row(id.Number, id.Slot.Letter) is null
                && stub is not null
                    ?
                    [
                        table.Add(
                            id.Number,
                            id.Slot.Letter,
                            ("Session", id.Label),
                            ("Name", MarkdownText.Cell(stub.Title)),
                            ("Status", Progress.NotStarted.InMarkdown())
                        ),
                    ]
                    : []
            );
            MarkdownFile.Edit(files, folder.TrackerPath, tracker =>
                StatusTable.Tracker(tracker) is { } table && table.Row(id.Number, id.Slot.Letter) is { } row
                    ?
                    [
                        .. StatusEdits.Row(table, row, progress),
                        .. validatedOn is null && progress == Progress.Complete
                            ? []
                            : table.Table.Set(row.Cells, "Validated", validatedOn ?? "-"),
                    ]
                    : []
            );
        }

        return Phase(files, id.Phase);
    }

    /// <summary>Brings a phase's status and counts up to date, and archives its folder after its last session.</summary>
    public static string? Phase(FileStore files, int number)
    {
        var project = new ProjectView(files);
        var phase = project.Phases.Find(each => each.Number == number)
            ?? new(number, $"Phase {number:00}", Progress.NotStarted, 0, 0, null, null);
        var isActive = project.State.CurrentSession?.Phase == number;
        var status =
            !isActive && phase.SessionCount > 0 && phase.Completed >= phase.SessionCount ? Progress.Complete
            : isActive || phase.Completed > 0 ? Progress.InProgress
            : Progress.NotStarted;
        var state = StateOf(project);
        if (phase.Entry is null)
        {
            state.Set(PhaseKeys(project, number, "name"), phase.Name);
        }

        if (phase.Entry is null || phase.Status != status)
        {
            state.Set(PhaseKeys(project, number, "status"), status.ToName());
        }

        state.Set(PhaseKeys(project, number, "session_count"), phase.SessionCount);
        if (
            phase.Entry is { } entry
            && project.State.File.Root["phases"]?[entry.Key]?["sessions_completed"] is not null
        )
        {
            state.Set(PhaseKeys(project, number, "sessions_completed"), phase.Completed);
        }

        phase = phase with { Status = status };
        MarkdownFile.Edit(files, project.PrdPath, prd =>
            StatusTable.Phases(prd) is { } table && table.Row(number) is { } row
                ? StatusEdits.PhaseRow(table, row, phase)
                : []
        );
        if (phase.Folder is { } folder)
        {
            MarkdownFile.Edit(files, folder.TrackerPath, tracker =>
                [.. StatusEdits.Header(tracker, status), .. StatusEdits.TrackerCounts(tracker, phase)]
            );
        }

        if (status != Progress.Complete)
        {
            return null;
        }

        if (ProgressText.Read(phase.Entry?.Status) != Progress.Complete)
        {
            PhaseSteps.Begin(project, number);
        }

        if (
            project.State.CurrentPhase == number
            && project.Current is null
            && NextSteps.OpenStubs(project.Reload()).FirstOrDefault() is { } next
        )
        {
            state.Set(["current_phase"], next.Id.Phase);
        }

        return phase.Folder is { IsArchived: false } open
            ? files.Move(open.Path, project.Root.SpecPath($"archive/phases/{PhaseFolder.Name(number)}"))
            : null;
    }

    /// <summary>Brings an archived phase's folder back, for work that reopens it.</summary>
    public static ProjectView Unarchive(ProjectView project, int number)
    {
        if (project.FindPhaseFolder(number) is { IsArchived: true } folder)
        {
            project.Files.Move(folder.Path, project.Root.SpecPath($"PRD/{PhaseFolder.Name(number)}"));
        }

        return project.Reload();
    }
}
