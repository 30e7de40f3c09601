namespace SpecFlowAgent.Core.Storage;

/// <summary>Where a project is. Everything else uses paths relative to it, with forward slashes.</summary>
internal sealed record ProjectRoot(string Directory, string SpecDir)
{
    private const int MaxLinks = 40;

    private static readonly StringComparison PathComparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    public string Local => $"{SpecDir}/.local";

    public static ProjectRoot Require(RunContext context) =>
        Find(context)
        ?? throw new SpecException(
            ExitCode.NoProject,
            "no-project",
            $"There is no {At(context).SpecDir} folder here or above.",
            "Run `spec init` in the project's root, or `spec init --example` in an empty folder."
        );

    public static ProjectRoot? Find(RunContext context)
    {
        var here = At(context);
        var isPinned = IsPinned(context.GetVariable("SPEC_SYSTEM_DIR"));
        for (var folder = here.Directory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (System.IO.Directory.Exists(Path.Combine(folder, here.SpecDir)))
            {
                return here with { Directory = folder };
            }

            if (isPinned || IsLinkedWorktree(folder))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>The project that would be created in the starting folder.</summary>
    public static ProjectRoot At(RunContext context)
    {
        var start = Path.TrimEndingDirectorySeparator(Path.GetFullPath(context.Directory));
        var name = context.GetVariable("SPEC_SYSTEM_DIR") is { Length: > 0 } set ? set : ".spec_system";
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(name, start));
        return IsPinned(name)
            ? new(Path.GetDirectoryName(full) ?? full, Path.GetFileName(full))
            : new(start, Path.GetRelativePath(start, full).Replace('\\', '/'));
    }

    public string SpecPath(string path) => $"{SpecDir}/{path}";

    public bool InSpecDir(string path) => path.StartsWith(SpecDir + "/", StringComparison.Ordinal);

    public string FullPath(string path) => Path.GetFullPath(path.Length == 0 ? "." : path, Directory);

    public string RelativePath(string fullPath) => Path.GetRelativePath(Directory, fullPath).Replace('\\', '/');

    /// <summary>Whether a path, with its links followed, stays in the project and out of git's own folder.</summary>
    public bool Contains(string path) => RealPath(path) is not null;

    /// <summary>The real place to write a path to. Every write asks here first.</summary>
    public string ResolveForWrite(string path) =>
        RealPath(path)
        ?? throw SpecException.Refused(
            "outside-project",
            "This leads outside the project, through '..' or a symbolic link, or into .git. Nothing was changed.",
            "Replace the link with a real file or folder, or correct the path, then run the command again.",
            path
        );

    private string? RealPath(string path)
    {
        if (
            path.Contains('\0', StringComparison.Ordinal)
            || FollowLinks(Directory, 0) is not { } root
            || FollowLinks(FullPath(path), 0) is not { } real
        )
        {
            return null;
        }

        var inside =
            real.Equals(root, PathComparison)
            || real.StartsWith(
                Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar,
                PathComparison
            );
        return inside && !real[root.Length..].Split('/', '\\').Contains(".git", StringComparer.OrdinalIgnoreCase)
            ? real
            : null;
    }

    private static string? FollowLinks(string path, int followed)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        if (followed > MaxLinks || FollowLinks(parent, followed) is not { } realParent)
        {
            return null;
        }

        var here = Path.Combine(realParent, Path.GetFileName(path));
        return new FileInfo(here).LinkTarget is { } target
            ? FollowLinks(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, realParent)), followed + 1)
            : Path.TrimEndingDirectorySeparator(here);
    }

    private static bool IsPinned(string? name) =>
        name is not null && (Path.IsPathRooted(name) || name.Split('/', '\\').Contains(".."));

    // A worktree kept inside the main checkout must not fall through to that checkout's books.
    private static bool IsLinkedWorktree(string folder) =>
        Path.Combine(folder, ".git") is var marker
        && File.Exists(marker)
        && File.ReadAllText(marker).Contains("/worktrees/", StringComparison.Ordinal);
}
