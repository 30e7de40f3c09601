using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

internal sealed record StartedSession(
    string Session,
    bool Resumed,
    string? Stub,
    string Spec,
    string Tasks,
    string TaskTag,
    List<string> Archived,
    NextStep Next
);

/// <summary>Makes a session the current one and scaffolds the files it lacks.</summary>
internal static class SessionStart
{
    public static Applied<StartedSession> Run(Books books, string? id, string? package) =>
        books.Write("spec session start", project =>
        {
            var started = Stage(project, books.World, Choose(project, id, books.ActivePackage(project, package)?.Path));
            if (project.Current is not { Exists: true } && project.Reload().State.CurrentSession is { } current)
            {
                RecordBaseline(books, current);
            }

            return started;
        });

    /// <summary>Notes the work tree as it is now, so that the session's own changes can be told from what was there.</summary>
    public static void RecordBaseline(Books books, SessionId id)
    {
        if (!books.World.DryRun)
        {
            new LocalFiles(books.Root).Save(
                Baseline.NameFor(id),
                Baseline.Take(books.Tree(), new FileStore(books.Root)),
                EvidenceJson.Default.Baseline
            );
        }
    }

    public static StartedSession Stage(Project project, Surroundings world, SessionId id)
    {
        var (files, session, stub) = (project.Files, project.SessionAt(id), project.StubOf(id));
        var isResumed = project.Current == session;
        List<string> archived = [];
        Scaffold(project, world, session, stub);
        if (!isResumed)
        {
            PlanSync.StateOf(project).Set(["current_session"], id.Text);
            PlanSync.StateOf(project).Set(["current_phase"], id.Phase);
            PlanSync.Log(project, world, session, "planned");
            archived =
            [
                .. project
                    .Sessions.Where(old => !old.IsArchived && old.Id.Phase < id.Phase - 1)
                    .Select(old => files.Move(old.Path, project.Root.Spec($"archive/sessions/{old.Id}"))),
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

    private static SessionId Choose(Project project, string? asked, string? package)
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
                    .FirstOrDefault(open => package is null || open.Packaging.Concerns(package))
            : project.StubOf(id);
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
        Project project,
        Surroundings world,
        Session session,
        Stub? stub,
        string specTemplate = "defaults/spec.md"
    )
    {
        var packaging = stub?.Packaging ?? Packaging.None;
        var model = new Model
        {
            ["id"] = session.Id.Text,
            ["tag"] = session.Id.Tag,
            ["title"] = project.Title(stub?.Title ?? session.Id.Name),
            ["phase"] = $"{session.Id.Phase:00}",
            ["phase_name"] = project.Title(project.Phases.Find(phase => phase.Number == session.Id.Phase)?.Name ?? ""),
            ["date"] = world.Today,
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
                Templates.Render(
                    project.Files,
                    path == session.SpecPath ? specTemplate : $"defaults/{FileStore.NameOf(path)}",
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
                    text.Split('\n').Select(line => project.Config.WantsAscii ? AsciiText.Mend(line) : line)
                )
                : "";
    }
}
