using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Stages a session's spec, task list and notes from templates, filled in from its stub.</summary>
internal static class SessionScaffold
{
    /// <summary>What the stub's template writes for a section that the plan left empty.</summary>
    private const string EmptyStubSection = "None stated.";

    /// <summary>A file that already exists is left as it is.</summary>
    public static void Write(
        ProjectView project,
        RunContext context,
        Session session,
        Stub? stub,
        string specTemplate = "defaults/spec.md"
    )
    {
        var files = project.Files;
        var model = CreateModel(project, context, session.Id, stub);
        var hadTaskList = files.Exists(session.TasksPath);
        WriteIfMissing(files, session.SpecPath, specTemplate, model);
        WriteIfMissing(files, session.TasksPath, "defaults/tasks.md", model);
        WriteIfMissing(files, session.NotesPath, "defaults/implementation-notes.md", model);
        if (!hadTaskList && stub is not null)
        {
            AddCarriedTasks(files, session, stub);
        }
    }

    private static TemplateModel CreateModel(ProjectView project, RunContext context, SessionId id, Stub? stub)
    {
        var scope = stub?.PackageScope ?? PackageScope.None;
        return new TemplateModel
        {
            ["id"] = id.Text,
            ["tag"] = id.Tag,
            ["title"] = project.FormatTitle(stub?.Title ?? id.Name),
            ["phase"] = $"{id.Phase:00}",
            ["phase_name"] = project.FormatTitle(project.Phases.Find(phase => phase.Number == id.Phase)?.Name ?? ""),
            ["date"] = context.Today,
            ["packages"] = scope.Packages,
            ["is_cross_cutting"] = scope.IsCrossCutting,
            ["required_sessions"] = stub?.Prerequisites.ConvertAll(required => required.Id.Text) ?? [],
            ["objective"] = StubSection(project, stub, "Objective"),
            ["scope"] = StubSection(project, stub, "Scope"),
            ["success_criteria"] = StubSection(project, stub, "Success Criteria"),
        };
    }

    private static string StubSection(ProjectView project, Stub? stub, string heading)
    {
        var text = stub?.Section(heading);
        if (text is null or EmptyStubSection)
        {
            return "";
        }

        if (!project.Config.WantsAscii)
        {
            return text;
        }

        var lines = text.Split('\n').Select(line => AsciiText.Respell(line));
        return string.Join('\n', lines);
    }

    private static void WriteIfMissing(FileStore files, string path, string template, TemplateModel model)
    {
        if (!files.Exists(path))
        {
            files.Write(path, TemplateRenderer.Render(files, template, model));
        }
    }

    /// <summary>Copies the tasks that a split or an import handed on from the stub to the task list.</summary>
    private static void AddCarriedTasks(FileStore files, Session session, Stub stub)
    {
        if (stub.File.FindSection("Carried Tasks") is not { } section)
        {
            return;
        }

        var editor = new TaskEditor(files, session.TasksPath);
        foreach (var task in new TaskList(stub.File).Tasks.Where(task => section.Covers(task.Line)))
        {
            editor.Add(task.Id, session.Id, NewTask.From(task) with { Category = "Implementation" });
            editor.Mark(task.Id, task.IsDone ? TaskMarks.Done : TaskMarks.Open);
        }
    }
}
