using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Makes a session the current one and scaffolds the files it lacks.</summary>
internal static class SessionStart
{
    public static WriteResult<StartedSession> Run(ProjectStore store, string? id, string? package) =>
        store.Write("spec session start", project =>
        {
            var started = Stage(
                project,
                store.Context,
                Choose(project, id, store.ActivePackage(project, package)?.Path)
            );
            if (project.Current is not { Exists: true } && project.Reload().State.CurrentSession is { } current)
            {
                RecordBaseline(store, current);
            }

            return started;
        });

    /// <summary>Notes the work tree as it is now, so that the session's own changes can be told from what was there.</summary>
    public static void RecordBaseline(ProjectStore store, SessionId id)
    {
        if (!store.Context.DryRun)
        {
            new LocalFiles(store.Root).Save(
                Baseline.NameFor(id),
                Baseline.Take(store.OpenWorkTree(), new FileStore(store.Root)),
                EvidenceJsonContext.Default.Baseline
            );
        }
    }

    public static StartedSession Stage(ProjectView project, RunContext context, SessionId id)
    {
        var (files, session, stub) = (project.Files, project.SessionAt(id), project.FindStub(id));
        var isResumed = project.Current == session;
        List<string> archived = [];
        Scaffold(project, context, session, stub);
        if (!isResumed)
        {
            PlanSync.StateOf(project).Set(["current_session"], id.Text);
            PlanSync.StateOf(project).Set(["current_phase"], id.Phase);
            PlanSync.Log(project, context, session, HistoryStatus.Planned);
            archived =
            [
                .. project
                    .Sessions.Where(old => !old.IsArchived && old.Id.Phase < id.Phase - 1)
                    .Select(old => files.Move(old.Path, project.Root.SpecPath($"archive/sessions/{old.Id}"))),
            ];
            PlanSync.Session(files, id);
        }

        return new(
            id.Text,
            isResumed,
            stub?.Path,
            session.SpecPath,
            session.TasksPath,
            id.Tag,
            archived,
            NextSteps.For(project.Reload())
        );
    }

    private static SessionId Choose(ProjectView project, string? asked, string? package)
    {
        var id = asked is null ? project.State.CurrentSession : Lookup.SessionId(project, asked);
        if (project.State.CurrentSession is { } current)
        {
            return id == current ? current : throw Lookup.StillInProgress(current);
        }

        if (id is not null && project.IsSlotCompleted(id))
        {
            throw SpecException.Refused(
                "session-completed",
                $"{id} is already complete.",
                $"Run `spec session reopen {id}` to work on it again."
            );
        }

        var stub = id is null
            ? NextSteps.FirstReady(project, package)
                ?? NextSteps
                    .OpenStubs(project)
                    .FirstOrDefault(open => package is null || open.PackageScope.Concerns(package))
            : project.FindStub(id);
        if (stub is not null && NextSteps.WaitsFor(project, stub) is { } required)
        {
            throw SpecException.Refused(
                "prerequisite-open",
                $"{stub.Id} needs {required.Id}, which is not complete.",
                $"Run `spec session start {required.Id}` first, or delete that prerequisite.",
                stub.Path,
                required.Line
            );
        }

        // Work on this stub may already have a folder under a slightly different name.
        return id
            ?? project.Sessions.Find(session => !session.IsArchived && session.Id.Slot == stub?.Id.Slot)?.Id
            ?? stub?.Id
            ?? throw SpecException.Refused(
                "no-stub",
                $"No planned session{(package is null ? "" : $" for {package}")} is left to start.",
                "Run `spec phase new NAME --session TITLE` for the next phase, or `spec session add TITLE` to extend this one."
            );
    }

    public static void Scaffold(
        ProjectView project,
        RunContext context,
        Session session,
        Stub? stub,
        string specTemplate = "defaults/spec.md"
    )
    {
        var packaging = stub?.PackageScope ?? PackageScope.None;
        var model = new TemplateModel
        {
            ["id"] = session.Id.Text,
            ["tag"] = session.Id.Tag,
            ["title"] = project.Title(stub?.Title ?? session.Id.Name),
            ["phase"] = $"{session.Id.Phase:00}",
            ["phase_name"] = project.Title(project.Phases.Find(phase => phase.Number == session.Id.Phase)?.Name ?? ""),
            ["date"] = context.Today,
            ["packages"] = packaging.Packages,
            ["is_cross_cutting"] = packaging.IsCrossCutting,
            ["required_sessions"] = stub?.Prerequisites.ConvertAll(required => required.Id.Text) ?? [],
            ["objective"] = FromStub("Objective"),
            ["scope"] = FromStub("Scope"),
            ["success_criteria"] = FromStub("Success Criteria"),
        };
        var isNewList = !project.Files.Exists(session.TasksPath);
        foreach (
            var path in ((string[])[session.SpecPath, session.TasksPath, session.NotesPath]).Where(path =>
                !project.Files.Exists(path)
            )
        )
        {
            project.Files.Write(
                path,
                TemplateRenderer.Render(
                    project.Files,
                    path == session.SpecPath ? specTemplate : $"defaults/{ProjectPath.NameOf(path)}",
                    model
                )
            );
        }

        if (isNewList && stub?.File.Section("Carried Tasks") is { } carried)
        {
            foreach (var task in new TaskList(stub.File).Tasks.Where(task => carried.Covers(task.Line)))
            {
                var editor = new TaskEditor(project.Files, session.TasksPath);
                editor.Add(task.Id, session.Id, NewTask.From(task) with { Category = "Implementation" });
                editor.Mark(task.Id, task.IsDone ? "x" : " ");
            }
        }

        string FromStub(string name) =>
            stub?.Section(name) is { } text && text != "None stated."
                ? string.Join(
                    '\n',
                    text.Split('\n').Select(line => project.Config.WantsAscii ? AsciiText.Respell(line) : line)
                )
                : "";
    }
}
