using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository;

/// <summary>
/// What git knows about the project. Paths are relative to the project, which may be a subfolder of the repository.
/// A failure of git is thrown as an error.
/// </summary>
internal sealed class Git(ProjectRoot root, RunContext context)
{
    private const int PathsPerCommand = 200;

    private static readonly string[] DiffCommand =
    [
        "diff",
        "--no-ext-diff",
        "--no-textconv",
        "--no-color",
        "--no-renames",
        "--relative",
        "--ignore-submodules=none",
    ];

    private static readonly string[] RepositoryEntries = ["HEAD", "objects", "refs"];

    private readonly GitProcess git = new(context, root.Directory);

    private bool? isRepository;

    /// <summary>
    /// False too without git, and for a project that sits in an ignored folder of some other repository.
    /// </summary>
    public bool IsRepository => isRepository ??= DetectRepository();

    /// <summary>The full path of the repository's work tree, or the project's own if it is in none.</summary>
    public string TopFolder => FindTopFolder() ?? root.Directory;

    /// <summary>Null outside a repository, and before its first commit.</summary>
    public string? Head => CanAskGit() ? ResolveCommit("HEAD") : null;

    /// <summary>
    /// The project's folder within the repository, with its closing slash; empty at the top. This one member does not
    /// need git to work: in a container, git often refuses the checkout as someone else's.
    /// </summary>
    public string Prefix
    {
        get
        {
            try
            {
                return IsRepository ? ReadPrefix() : "";
            }
            catch (SpecException error) when (error.Code == GitProcess.FailureCode)
            {
                var folder = Path.GetRelativePath(TopFolder, root.Directory);
                return ProjectPath.Join(folder.Replace('\\', '/'), "");
            }
        }
    }

    /// <param name="need">Why the command needs a repository, as the start of a sentence.</param>
    /// <param name="otherWay">How to go on without one.</param>
    public void RequireRepository(string need, string otherWay)
    {
        if (IsRepository)
        {
            return;
        }

        if (!git.IsInstalled)
        {
            throw SpecException.Refused(
                "no-git",
                $"{need}, and git is not on the PATH.",
                $"Install git, or {otherWay}."
            );
        }

        var cause = $"{need}, and this project is not in a repository.";
        throw SpecException.Refused("no-git", cause, $"Run `git init` first, or {otherWay}.");
    }

    /// <summary>Tracked files and untracked ones that are not ignored. A nested repository is one entry.</summary>
    public List<string> Files() => git.ReadEntries("ls-files", "-z", "--cached", "--others", "--exclude-standard");

    public List<string> Untracked() => git.ReadEntries("ls-files", "-z", "--others", "--exclude-standard");

    /// <summary>
    /// Files that differ from a commit (by default the last), untracked ones included. A submodule is one entry.
    /// </summary>
    public List<string> Changed(string? commit = null)
    {
        var tracked = git.ReadEntries([.. DiffCommand, "--name-only", "-z", .. Against(commit)]);
        return [.. tracked.Union(Untracked()).Order(StringComparer.Ordinal)];
    }

    /// <summary>As <see cref="Changed"/>, with the changed files of each submodule in place of its entry.</summary>
    public List<string> ChangedWithSubmodules(string? commit = null)
    {
        var paths = new List<string>();
        foreach (var entry in Changed(commit))
        {
            var path = entry.TrimEnd('/');
            paths.AddRange(IsNestedRepository(path) ? ChangedInSubmodule(path, commit) : [path]);
        }

        return paths;
    }

    /// <summary>The repository's changed files outside the project, by paths that start with "../".</summary>
    public List<string> ChangedAbove(string? commit)
    {
        var prefix = IsTopFolder(root.Directory) ? "" : ReadPrefix();
        if (prefix.Length == 0)
        {
            return [];
        }

        var up = string.Concat(Enumerable.Repeat("../", prefix.Count(character => character == '/')));
        var outside = In(up)
            .ChangedWithSubmodules(commit)
            .Where(path => !path.StartsWith(prefix, StringComparison.Ordinal));
        return [.. outside.Select(path => root.RelativePath(root.FullPath(up + path)))];
    }

    public bool IsNestedRepository(string folder) => folder.Length > 0 && IsTopFolder(root.FullPath(folder));

    /// <summary>Git as it is seen from another folder, such as that of a submodule.</summary>
    public Git In(string folder) => new(root with { Directory = root.FullPath(folder) }, context);

    /// <summary>Null if git does not know the name.</summary>
    public string? ResolveCommit(string reference) =>
        git.Ask("rev-parse", "--verify", "-q", "--end-of-options", reference + "^{commit}");

    /// <summary>
    /// The commit where the current work left <paramref name="reference"/>; null if git does not know it.
    /// </summary>
    public string? ForkPoint(string reference)
    {
        if (ResolveCommit(reference) is not { } commit)
        {
            return null;
        }

        // A shallow clone may lack the common history. Then all that differs from the reference counts.
        return MergeBase(commit) ?? commit;
    }

    /// <summary>The commit of a submodule that a commit records; null if the submodule does not have it.</summary>
    public string? SubmoduleCommit(string folder, string commit) =>
        FindObject(commit, folder) is { } recorded ? In(folder).ResolveCommit(recorded) : null;

    public string? OriginUrl => git.Ask("config", "remote.origin.url");

    /// <summary>The branch that work is merged into, such as origin/main; null if none is found.</summary>
    public string? DefaultBranch()
    {
        var configured = git.Ask("config", "init.defaultBranch") ?? "main";
        string[] usual = ["origin/HEAD", "origin/main", "origin/master", configured, "main", "master", "trunk"];
        return usual.FirstOrDefault(name => ResolveCommit(name) is not null);
    }

    /// <summary>The last commit that the checked-out one shares with another; null if they share none.</summary>
    public string? MergeBase(string commit) => Head is { } head ? git.Ask("merge-base", commit, head) : null;

    public DateTimeOffset CommitTime(string commit)
    {
        var seconds = git.Read("log", "-1", "--no-show-signature", "--format=%ct", commit, "--").Trim();
        return DateTimeOffset.FromUnixTimeSeconds(long.Parse(seconds));
    }

    public List<string> Tags() => [.. git.Read("tag", "--list").Split('\n', StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>The subjects of the latest commits, less merges.</summary>
    public List<string> RecentSubjects(int count) =>
        Head is null
            ? []
            : git.ReadEntries("log", "-z", $"-{count}", "--no-merges", "--no-show-signature", "--format=%s");

    /// <summary>What git ignores. A folder that is ignored whole is one entry, with a closing slash.</summary>
    public List<string> Ignored() =>
        git.ReadEntries("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");

    /// <summary>The diff of these tracked files against the last commit.</summary>
    public string Diff(List<string> paths)
    {
        var against = Against(commit: null);
        var parts = paths.Chunk(PathsPerCommand).Select(chunk => git.Read([.. DiffCommand, .. against, .. chunk]));
        return SourceText.ToLf(string.Concat(parts)).TrimEnd();
    }

    /// <summary>
    /// For each tracked file that differs from the last commit, the lines added and removed, as git prints them.
    /// </summary>
    public List<(string Path, string Added, string Removed)> LineCounts()
    {
        var entries = git.ReadEntries([.. DiffCommand, "--numstat", "-z", .. Against(commit: null)]);
        var rows = entries.Select(entry => entry.Split('\t', 3));
        return [.. rows.Select(cells => (cells[2], cells[0], cells[1]))];
    }

    /// <summary>Whether a file is tracked, or was in any earlier commit.</summary>
    public bool EverHad(string path)
    {
        if (!IsRepository)
        {
            return false;
        }

        if (git.Read("ls-files", "--", path).Length > 0)
        {
            return true;
        }

        return Head is not null && git.Read("log", "-1", "--no-show-signature", "--format=%H", "--", path).Length > 0;
    }

    public bool Has(string commit, string path) => FindObject(commit, path) is not null;

    /// <summary>A file's text in the last commit; null if it is not there.</summary>
    public string? CommittedText(string path)
    {
        var blob = IsRepository ? FindObject("HEAD", path) : null;
        return blob is null ? null : git.Read("cat-file", "blob", blob);
    }

    /// <summary>What both sides of a conflict that is not yet resolved started from; null for none.</summary>
    private string? AncestorOfConflict(string path)
    {
        var blob = IsRepository ? git.Ask("rev-parse", "--verify", "-q", "--end-of-options", $":1:./{path}") : null;
        return blob is null ? null : git.Read("cat-file", "blob", blob);
    }

    /// <summary>What git does with the line ends of the files below a folder.</summary>
    public LineEndPolicy LineEnds(string folder)
    {
        var autoCrlf = git.Ask("config", "core.autocrlf");
        var entries = git.ReadEntries(
            "ls-files",
            "-z",
            "--eol",
            "--cached",
            "--others",
            "--exclude-standard",
            "--",
            folder
        );
        return new LineEndPolicy(entries, autoCrlf);
    }

    /// <summary>An empty <c>.git</c>, such as the placeholder of Codex's sandbox, is no repository.</summary>
    private static bool IsTopFolder(string fullPath)
    {
        var gitPath = Path.Combine(fullPath, ".git");
        if (Directory.Exists(gitPath))
        {
            return RepositoryEntries.Any(name => Path.Exists(Path.Combine(gitPath, name)));
        }

        return new FileInfo(gitPath) is { Exists: true, Length: > 0 };
    }

    /// <summary>The end of a diff command. Before the first commit, the comparison is with an empty tree.</summary>
    private string[] Against(string? commit)
    {
        var tree = commit ?? Head ?? git.Read("hash-object", "-t", "tree", "--stdin").Trim();
        return ["--end-of-options", tree, "--"];
    }

    private IEnumerable<string> ChangedInSubmodule(string folder, string? commit)
    {
        var submodule = In(folder);
        var since = SubmoduleCommit(folder, commit ?? "HEAD");

        // A new submodule, or a shallow one, has nothing to compare with.
        var changed = since is null ? submodule.Files() : submodule.ChangedWithSubmodules(since);
        return changed.Select(path => ProjectPath.Join(folder, path));
    }

    /// <summary>The id of what a commit has at a path; null for nothing.</summary>
    private string? FindObject(string commit, string path) =>
        git.Ask("rev-parse", "--verify", "-q", "--end-of-options", $"{commit}:./{path}");

    private string ReadPrefix() => git.Read("rev-parse", "--show-prefix").TrimEnd('\r', '\n');

    private bool DetectRepository()
    {
        if (!CanAskGit())
        {
            return false;
        }

        if (IsTopFolder(root.Directory))
        {
            return true;
        }

        // Asked by name and not as ".", which a blank line in a .gitignore with CRLF would match.
        var name = ProjectPath.NameOf(ReadPrefix().TrimEnd('/'));
        var isIgnored = name.Length > 0 && git.Ask("check-ignore", "-q", "--no-index", $"../{name}") is not null;
        return !isIgnored || git.Read("ls-files", "--cached").Length > 0;
    }

    private bool CanAskGit() => FindTopFolder() is not null && git.IsInstalled;

    private string? FindTopFolder()
    {
        var folder = root.Directory;
        while (folder is not null && !IsTopFolder(folder))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }

    /// <summary>Null also where git is missing or fails.</summary>
    public string? TryReadAncestorOfConflict(string path)
    {
        try
        {
            return AncestorOfConflict(path);
        }
        catch (SpecException error) when (error.Code == GitProcess.FailureCode)
        {
            return null;
        }
    }
}
