using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Setup;

/// <summary>A small .NET solution in mid-session. Its books are made by the same operations as anyone's.</summary>
internal static class ExampleProject
{
    public const string Name = "Shop";

    private const string Source = "defaults/example";

    // Keeps tools that scan this repository from taking the example's files for its own.
    private const string Disguise = ".txt";

    /// <summary>True for an empty folder, false for one that already holds the example.</summary>
    public static bool IsWanted(ProjectRoot root)
    {
        var files = new FileStore(root);
        if (files.Exists($"{Name}.slnx") && files.Exists(root.SpecPath("state.json")))
        {
            return false;
        }

        var others = files
            .FilesIn("")
            .Concat(files.FoldersIn(""))
            .Where(entry => entry != ".git" && (entry != root.SpecDir || files.FilesUnder(entry).Count > 0))
            .ToList();
        return others.Count == 0
            ? true
            : throw SpecException.Refused(
                "not-empty",
                $"The example needs an empty folder, and this one holds {Words.List(others, 3)}.",
                "Run `spec init --example -C spec-example` to put it in a new folder."
            );
    }

    public static void StageCode(FileStore files)
    {
        EmbeddedFiles
            .List($"{Source}/code")
            .ForEach(path => files.Write(path[..^Disguise.Length], EmbeddedFiles.Read($"{Source}/code/{path}")));
        files.Write(files.Root.SpecPath("PRD/PRD.md"), EmbeddedFiles.Read($"{Source}/PRD.md"));
        files.Write(
            files.Root.SpecPath(MemoryDocuments.ConventionsFileName),
            EmbeddedFiles.Read($"{Source}/CONVENTIONS.md")
        );
    }

    public static void StagePlan(FileStore files, RunContext context)
    {
        var phase = PhasePlanner.NewPhase(
            new(files),
            context,
            PhasePlan.Read(TextFile.New("plan.json", EmbeddedFiles.Read($"{Source}/plan.json")), null)
        );
        var project = new ProjectView(files);
        var session = project.SessionAt(Lookup.SessionId(project, phase.Sessions[0].Id));
        foreach (var path in (string[])[session.SpecPath, session.TasksPath])
        {
            files.Write(path, EmbeddedFiles.Read($"{Source}/{ProjectPath.NameOf(path)}"));
        }

        SessionStart.Stage(project, context, session.Id);
        // Nothing ran these ticks' checks on this machine, so they get no receipts; `validate` will run them.
        new JsonEditor(files, project.ConfigPath).Set(
            ["adopted_ticks", session.Id.Text],
            JsonEditor.ArrayOf(Lookup.Tasks(session).Tasks.Where(task => task.IsDone).Select(task => task.Id))
        );
    }
}
