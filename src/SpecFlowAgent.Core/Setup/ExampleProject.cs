using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Setup;

/// <summary>A small .NET solution in mid-session. Its plan is made by the same operations as anyone's.</summary>
internal static class ExampleProject
{
    public const string Name = "Shop";

    private const string SourceFolder = "defaults/example";
    private const int MaxListedEntries = 3;

    // Keeps tools that scan this repository from taking the example's files for its own.
    private const string EmbeddedSuffix = ".txt";

    /// <summary>True for an empty folder, false for one that already holds the example; any other is refused.</summary>
    public static bool NeedsWriting(ProjectRoot root)
    {
        var files = new FileStore(root);
        if (files.Exists($"{Name}.slnx") && files.Exists(root.SpecPath("state.json")))
        {
            return false;
        }

        var entries = files.FilesIn("").Concat(files.FoldersIn(""));
        var inTheWay = entries.Where(entry => !IsHarmless(files, entry)).ToList();
        if (inTheWay.Count > 0)
        {
            throw SpecException.Refused(
                "not-empty",
                $"The example needs an empty folder, and this one holds {Words.CommaList(inTheWay, MaxListedEntries)}.",
                "Run `spec init --example -C spec-example` to put it in a new folder."
            );
        }

        return true;
    }

    public static void StageCode(FileStore files)
    {
        foreach (var path in EmbeddedFiles.List($"{SourceFolder}/code"))
        {
            files.Write(path[..^EmbeddedSuffix.Length], ReadSource($"code/{path}"));
        }

        files.Write(files.Root.SpecPath("PRD/PRD.md"), ReadSource("PRD.md"));
        files.Write(files.Root.SpecPath(MemoryDocuments.ConventionsFileName), ReadSource("CONVENTIONS.md"));
    }

    /// <summary>Plans the first phase, and starts its first session.</summary>
    public static void StagePlan(FileStore files, RunContext context)
    {
        var unplanned = new ProjectView(files);
        var plan = PhasePlan.Read(TextFile.New("plan.json", ReadSource("plan.json")), null);
        var phase = PhasePlanner.StagePhase(unplanned, context, plan);

        var project = new ProjectView(files);
        var session = project.SessionAt(WorkLookup.ResolveSessionId(project, phase.Sessions[0].Id));
        files.Write(session.SpecPath, ReadSource(ProjectPath.NameOf(session.SpecPath)));
        files.Write(session.TasksPath, ReadSource(ProjectPath.NameOf(session.TasksPath)));
        SessionStart.Stage(project, context, session.Id);
        AdoptTicks(project, session);
    }

    /// <summary>Notes the files that the session starts from, once they are on disk.</summary>
    public static void RecordBaseline(ProjectStore store)
    {
        var project = store.Read();
        if (project.State.CurrentSession is { } session)
        {
            SessionStart.RecordBaseline(store, project, session);
        }
    }

    private static bool IsHarmless(FileStore files, string entry) =>
        entry == ".git" || (entry == files.Root.SpecDir && files.FilesUnder(entry).Count == 0);

    // Nothing ran these ticks' checks on this machine, so they get no receipts; `validate` will run them.
    private static void AdoptTicks(ProjectView project, Session session)
    {
        var ticked = WorkLookup.RequireTasks(session).Tasks.Where(task => task.IsDone).Select(task => task.Id);
        var config = new JsonEditor(project.Files, project.ConfigPath);
        config.Set(["adopted_ticks", session.Id.Text], JsonEditor.ArrayOf(ticked));
    }

    private static string ReadSource(string path) => EmbeddedFiles.Read($"{SourceFolder}/{path}");
}
