using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Quick;

/// <summary><c>spec quick new</c>. For the title of a task in progress, it only adds the files that are new.</summary>
internal static class QuickStart
{
    public static WriteResult<QuickPrompt> Run(ProjectStore store, QuickRequest request)
    {
        if (request.Checks.Count > 0 && request.Files.Count == 0)
        {
            throw SpecException.Usage("--check is for a small task, which names its files.", "Add --files a,b.");
        }

        var title = UserInput.RequireLine(request.Title, "title");
        var files = request.Files.Select(file => RequireFilePath(store, file)).Distinct();
        return store.Write("spec quick new", project => Stage(store, project, new(title, [.. files], request.Checks)));
    }

    private static QuickPrompt Stage(ProjectStore store, ProjectView project, QuickRequest request)
    {
        var track = project.ActiveQuickTracks.Find(active => active.Title == request.Title)
            ?? Create(store, project, request.Title);
        var session = track.AsSession(project.Files);
        var tasks = (session.ReadTasks()?.Tasks ?? []).FindAll(task => !task.IsDropped);
        var named = tasks.SelectMany(task => TaskFiles.FinalCodeSpans(task.Text));
        var files = request.Files.Except(named).ToList();
        if (files.Count > 0)
        {
            var text = $"{request.Title} ({string.Join(", ", files.Select(MarkdownText.InlineCode))})";
            TaskAdd.Stage(project, store.Context, session, new NewTask(text) { Checks = request.Checks });
        }
        else if (request.Checks.Except(tasks.SelectMany(task => task.Checks)).Any())
        {
            throw SpecException.Refused(
                "quick-in-progress",
                $"'{track.Title}' is in progress with these files, and has no such check.",
                $"Give it with `spec task edit T001 --check COMMAND --quick {track.Name}`."
            );
        }

        var prompt = QuickPromptBuilder.Build(store, project.Reload(), track.Name);
        return prompt with { Prompt = prompt.Prompt + WarnOfEarlierEdits(store, files) };
    }

    private static QuickTrack Create(ProjectStore store, ProjectView project, string title)
    {
        var name = UnusedName(project, AsciiText.Slugify(title));
        var track = new QuickTrack(name, title, QuickStage.Definition.ToName(), FolderOf(project, name));
        new JsonEditor(project.Files, track.Path).Set(["title"], title);
        new JsonEditor(project.Files, track.Path).Set(["step"], track.Step);
        SessionStart.RecordBaseline(store, project, SessionId.OfQuickTask(name));
        return track;
    }

    private static string WarnOfEarlierEdits(ProjectStore store, List<string> files)
    {
        var tree = store.OpenWorkTree();
        if (files.Count == 0 || !tree.Git.IsRepository || tree.Git.Head is null)
        {
            return "";
        }

        var edited = files.Intersect(tree.ChangedSince()).ToList();
        if (edited.Count == 0)
        {
            return "";
        }

        return $"\nWarning: there are uncommitted changes in {Words.CommaList(edited)}. Those from before this task "
            + "began are not proved, and its commit takes each file that it changes whole.\n";
    }

    /// <summary>A path is from the working directory, unless it only makes sense from the project's root.</summary>
    private static string RequireFilePath(ProjectStore store, string given)
    {
        var root = store.Root;
        var typed = UserInput.RequireLine(given, "file").Replace('\\', '/');
        var fromRoot = root.FullPath(typed);
        var fromHere = Path.GetFullPath(typed, store.Context.Directory);
        var isFromRoot =
            !typed.StartsWith("./", StringComparison.Ordinal)
            && !typed.StartsWith("../", StringComparison.Ordinal)
            && !Path.Exists(fromHere)
            && Path.Exists(root.FullPath(typed.Split('/')[0]));
        var path = root.RelativePath(isFromRoot ? fromRoot : fromHere);
        if (!root.Contains(path))
        {
            throw SpecException.Usage($"{given} is outside the project.", "Give paths from the project's root.");
        }

        if (Directory.Exists(root.FullPath(path)) || typed.EndsWith('/') || typed.Contains('*'))
        {
            throw SpecException.Usage($"{given} is not one file.", "Name each file that the task changes or adds.");
        }

        return path;
    }

    private static string UnusedName(ProjectView project, string slug)
    {
        var name = slug;
        for (var copy = 2; project.Files.FolderExists(FolderOf(project, name)); copy++)
        {
            name = $"{slug}-{copy}";
        }

        return name;
    }

    private static string FolderOf(ProjectView project, string name) => project.Root.SpecPath($"quick/{name}");
}
