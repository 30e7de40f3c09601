using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>Works out what a mention such as <c>@src</c> or <c>@git-diff</c> brings into a pack.</summary>
internal sealed class MentionResolver
{
    private readonly ProjectStore store;
    private readonly ProjectView project;
    private readonly WorkTree tree;
    private readonly AgentIgnoreFiles ignoreFiles;

    /// <summary>The files that <c>.gitignore</c> and the agents' ignore files let through.</summary>
    private readonly List<string> visibleFiles;

    public MentionResolver(ProjectStore store, ProjectView project)
    {
        this.store = store;
        this.project = project;
        tree = store.OpenWorkTree();

        ignoreFiles = new AgentIgnoreFiles(project.Files);
        visibleFiles = tree.Files.FindAll(ignoreFiles.Shows);
    }

    public MentionContent Resolve(string mention)
    {
        var name = mention.TrimStart('@');
        return name switch
        {
            "file-tree" => FileTree(),
            "handover" => HandoverForChat(),
            "git-diff" => UncommittedChanges(),
            "task" => NextTask(),
            "session" => WholeSession(),
            _ => new MentionContent(FindFiles(name, mention)),
        };
    }

    private static bool IsAtOrBelow(string file, string path) =>
        path == "." || file == path || file.StartsWith(path + "/", StringComparison.Ordinal);

    private static PackSection TasksSection(List<TaskItem> tasks) =>
        new("Tasks", string.Concat(tasks.Select(DescribeTask)));

    private static string DescribeTask(TaskItem task)
    {
        var ending = task.IsDone ? "\n  - Done\n" : "\n";
        return TaskBullet.Full(task) + ending;
    }

    private MentionContent FileTree()
    {
        var folders = visibleFiles.GroupBy(ProjectPath.FolderOf, ProjectPath.NameOf);
        var lines = folders.Select(folder => $"{folder.Key}/: {string.Join(' ', folder)}");
        return new MentionContent(Paths: [], new PackSection("Files", CodeFence.Wrap(string.Join('\n', lines))));
    }

    private MentionContent HandoverForChat()
    {
        var handover = Handover.Build(store, TokenBudget.Default, isForChat: true);
        return new MentionContent(Paths: [], new PackSection("Handover", handover.Text));
    }

    /// <summary>The diff, and whole the files that it cannot show: untracked ones, and those of submodules.</summary>
    private MentionContent UncommittedChanges()
    {
        tree.Git.RequireRepository("Only git can tell what changed", "mention the files by name");
        var changed = tree.ChangedSince().Intersect(visibleFiles).ToList();
        var inDiff = tree.Git.Changed().Except(tree.Git.Untracked()).Intersect(changed).ToList();
        var diff = CodeFence.Wrap(tree.Git.Diff(inDiff), "diff");
        return new MentionContent([.. changed.Except(inDiff)], new PackSection("Uncommitted changes", diff));
    }

    private MentionContent NextTask()
    {
        var session = WorkLookup.RequireCurrentSession(project);
        var tasks = new List<TaskItem>();
        if (WorkLookup.RequireTasks(session).Next is { } next)
        {
            tasks.Add(next);
        }

        var changes = new SessionChanges(project, session, tree);
        return new MentionContent(FilesOf(tasks, changes), TasksSection(tasks));
    }

    private MentionContent WholeSession()
    {
        var session = WorkLookup.RequireCurrentSession(project);
        var tasks = WorkLookup.RequireTasks(session).Tasks;
        var changes = new SessionChanges(project, session, tree);
        return new MentionContent([session.SpecPath, .. FilesOf(tasks, changes)], TasksSection(tasks));
    }

    private List<string> FilesOf(List<TaskItem> tasks, SessionChanges changes) =>
        [.. tasks.SelectMany(task => task.Files).SelectMany(changes.CandidatePaths).Intersect(visibleFiles)];

    /// <summary>The files that a path, a folder or a glob means, seen from the working directory.</summary>
    private List<string> FindFiles(string name, string mention)
    {
        var fullPath = Path.GetFullPath(name.Length == 0 ? "." : name, store.Context.Directory);
        var path = store.Root.RelativePath(fullPath).TrimEnd('/');
        var isInSpecFolder = store.Root.IsInSpecDir(path + "/");
        var candidates = isInSpecFolder
            ? project.Files.FilesUnder(store.Root.SpecDir).FindAll(ignoreFiles.Shows)
            : visibleFiles;

        var found = candidates.FindAll(file => IsAtOrBelow(file, path));
        var isGlob = path.Contains('*', StringComparison.Ordinal) && !path.Contains("..", StringComparison.Ordinal);
        if (found.Count == 0 && isGlob)
        {
            found = MatchGlob(path, candidates);
        }

        if (found.Count == 0)
        {
            throw SpecException.Usage(
                $"'{mention}' matches no file in the project that .gitignore, .specignore and .bobignore let through.",
                "Mention a file, a folder or a glob, or @git-diff, @file-tree, @task, @session or @handover."
            );
        }

        return found;
    }

    private List<string> MatchGlob(string glob, List<string> candidates)
    {
        var matcher = new Matcher(StringComparison.Ordinal).AddInclude(glob);
        var matches = matcher.Match(store.Root.Directory, candidates).Files;
        return [.. matches.Select(match => match.Path).Order(StringComparer.Ordinal)];
    }
}
