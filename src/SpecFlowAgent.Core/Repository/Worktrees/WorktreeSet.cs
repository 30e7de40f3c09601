using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository.Worktrees;

/// <summary>
/// The worktrees that spec makes. They lie beside the repository, since one inside would join its builds.
/// </summary>
internal sealed class WorktreeSet(ProjectRoot root, RunContext context)
{
    private const string IncludeFile = ".worktreeinclude";

    private readonly Git git = new(root, context);

    /// <summary>The repository's own checkout.</summary>
    private string MainPath => field ??= List()[0].Path;

    public string PathFor(string name) => Path.Combine($"{MainPath}.worktrees", name);

    /// <summary>The project as a worktree has it, which may be in a subfolder.</summary>
    public ProjectRoot ProjectIn(string path) =>
        root with
        {
            Directory = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(path, git.Prefix))),
        };

    public List<Worktree> List()
    {
        var listing = SourceText.ToLf(In(root.Directory).Read("worktree", "list", "--porcelain"));
        return [.. listing.Split("\n\n", StringSplitOptions.RemoveEmptyEntries).Select(Parse)];
    }

    /// <summary>The path of a file of spec's that all worktrees share.</summary>
    public string InGitFolder(string name)
    {
        var common = In(root.Directory).Read("rev-parse", "--path-format=absolute", "--git-common-dir").Trim();
        return Path.Combine(common, $"spec-{name}");
    }

    /// <summary>A lock for the whole repository, which all its worktrees respect.</summary>
    public IDisposable Lock(string name)
    {
        var path = InGitFolder($"{name}.held");
        return ProjectLock.Acquire(path, path, TimeSpan.FromHours(2), context.Cancellation);
    }

    /// <summary>
    /// Checks a branch out, making it at the commit if it is new. With no branch, HEAD is detached there.
    /// </summary>
    public void Add(string path, string? branch, string commit)
    {
        // Two at once would meet on the lock of git's settings.
        using var oneAtATime = Lock("worktrees");
        var existing = branch is null ? null : git.ResolveCommit(Branches.HeadsPrefix + branch);
        if (existing is not null && new GitHistory(root, context).IsAncestor(existing, commit))
        {
            // It has nothing of its own, and would start the work on old code.
            In(MainPath).Run("update-ref", Branches.HeadsPrefix + branch, commit, existing);
            existing = commit;
        }

        string[] what = branch switch
        {
            null => ["--detach", path, commit],
            _ when existing is null => ["--no-track", "-b", branch, path, commit],
            _ => [path, branch],
        };
        if (List().Exists(worktree => worktree.Path == path) && !Directory.Exists(path))
        {
            In(MainPath).Run("worktree", "remove", "--force", "--force", path);
        }

        In(MainPath).Run(["worktree", "add", "--quiet", .. what]);
        if (In(path).Read("rev-parse", "HEAD").Trim() != (existing ?? commit))
        {
            throw SpecException.Refused(
                GitProcess.FailureCode,
                $"{path} is not at {existing ?? commit}.",
                "Look for a post-checkout hook that moves it."
            );
        }

        foreach (var file in IncludedFiles(git.TopFolder))
        {
            var target = new FileInfo(Path.Combine(path, file));
            target.Directory?.Create();
            File.Copy(Path.Combine(git.TopFolder, file), target.FullName, overwrite: true);
        }
    }

    /// <summary>Removes a worktree that holds nobody's work, whatever state it is in.</summary>
    public void Discard(string path)
    {
        using var oneAtATime = Lock("worktrees");
        if (Directory.Exists(path))
        {
            FileCopy.Remove(path);
        }

        if (List().Exists(worktree => worktree.Path == path))
        {
            In(MainPath).Run("worktree", "remove", "--force", "--force", path);
        }

        RemoveEmptyParent(path);
    }

    /// <summary>
    /// Removes a worktree and its branch, if all that they hold is in a commit of the default branch.
    /// </summary>
    /// <returns>Why they were kept; null if they are gone.</returns>
    public string? TryRemove(Worktree worktree, string merged)
    {
        using var oneAtATime = Lock("worktrees");
        var tip = git.ResolveCommit(Branches.HeadsPrefix + worktree.Branch);
        if (tip is null || !new GitHistory(root, context).IsAncestor(tip, merged))
        {
            return "its branch has commits that are not merged";
        }

        // Git would delete an ignored file without a word.
        if (Directory.Exists(worktree.Path) && FindOwnSettings(worktree.Path) is { } file)
        {
            return $"its ignored file {file} is not the same as yours";
        }

        // Git asks `git status`, which a setting can blind to new files.
        string[] command = ["-c", "status.showUntrackedFiles=all", "worktree", "remove", worktree.Path];
        var removal = In(MainPath).RunPlain(command, input: "");
        if (removal is not ProcessResult.Succeeded)
        {
            return "it has uncommitted changes, or is locked";
        }

        In(MainPath).Run("update-ref", "-d", Branches.HeadsPrefix + worktree.Branch, tip);
        RemoveEmptyParent(worktree.Path);
        return null;
    }

    private static void RemoveEmptyParent(string path)
    {
        if (Directory.GetParent(path) is { Exists: true } parent && !parent.EnumerateFileSystemInfos().Any())
        {
            parent.Delete();
        }
    }

    private static Worktree Parse(string record)
    {
        var lines = record.Split('\n');
        const string BranchLine = $"branch {Branches.HeadsPrefix}";
        var branch = Array.Find(lines, line => line.StartsWith(BranchLine, StringComparison.Ordinal));
        return new Worktree(Path.GetFullPath(lines[0]["worktree ".Length..]), branch?[BranchLine.Length..]);
    }

    private GitProcess In(string path) => new(context, path);

    /// <summary>The ignored files that <c>.worktreeinclude</c> lists.</summary>
    private List<string> IncludedFiles(string top)
    {
        if (!File.Exists(Path.Combine(top, IncludeFile)))
        {
            return [];
        }

        var listed = In(top).ReadEntries("ls-files", "-z", "--others", "--ignored", $"--exclude-from={IncludeFile}");
        var notIgnored = In(top).ReadEntries("ls-files", "-z", "--others", "--exclude-standard");
        return [.. listed.Except(notIgnored).Where(file => File.Exists(Path.Combine(top, file)))];
    }

    private string? FindOwnSettings(string path)
    {
        var environments = In(path)
            .ReadEntries("ls-files", "-z", "--others", "--ignored", "--exclude-standard")
            .Where(file => ProjectPath.NameOf(file).StartsWith(".env", StringComparison.Ordinal))
            .Where(file => !file.Split('/').Contains("node_modules"));
        return IncludedFiles(path)
            .Union(environments)
            .FirstOrDefault(file =>
                FileVersion
                    .Read(Path.Combine(path, file), file)
                    ?.HasSameBytes(FileVersion.Read(Path.Combine(MainPath, file), file)) == false
            );
    }
}
