namespace SpecFlowAgent.Core.Storage;

/// <summary>Where a project is. Everything else uses paths relative to it, with forward slashes.</summary>
/// <param name="Directory">The full path of the project's folder.</param>
/// <param name="SpecDir">The folder in it that holds the plan, usually <c>.spec_system</c>.</param>
internal sealed record ProjectRoot(string Directory, string SpecDir)
{
    private const string DefaultSpecDir = ".spec_system";
    private const string SpecDirVariable = "SPEC_SYSTEM_DIR";

    private static readonly StringComparison PathComparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    /// <summary>The folder of <see cref="LocalFiles"/>.</summary>
    public string LocalDir => $"{SpecDir}/.local";

    public static ProjectRoot Require(RunContext context)
    {
        if (Find(context) is { } root)
        {
            return root;
        }

        throw new SpecException(
            ExitCode.NoProject,
            "no-project",
            $"There is no {ForNewProject(context).SpecDir} folder here or above.",
            "Run `spec init` in the project's root, or `spec init --example` in an empty folder."
        );
    }

    /// <summary>The nearest project in the starting folder or above it; null if there is none.</summary>
    public static ProjectRoot? Find(RunContext context)
    {
        var start = ForNewProject(context);
        var isFixedLocation = IsFixedLocation(context.GetVariable(SpecDirVariable));
        var folder = start.Directory;
        while (folder is not null)
        {
            if (System.IO.Directory.Exists(Path.Combine(folder, start.SpecDir)))
            {
                return start with { Directory = folder };
            }

            // A worktree kept inside the main checkout must not fall through to that checkout's plan.
            if (isFixedLocation || IsLinkedWorktree(folder))
            {
                return null;
            }

            folder = Path.GetDirectoryName(folder);
        }

        return null;
    }

    /// <summary>The project that would be created in the starting folder.</summary>
    public static ProjectRoot ForNewProject(RunContext context)
    {
        var start = Path.TrimEndingDirectorySeparator(Path.GetFullPath(context.Directory));
        var configured = context.GetVariable(SpecDirVariable);
        var specDir = string.IsNullOrEmpty(configured) ? DefaultSpecDir : configured;
        var fullSpecDir = Path.TrimEndingDirectorySeparator(Path.GetFullPath(specDir, start));
        if (IsFixedLocation(specDir))
        {
            return FromSpecDir(fullSpecDir);
        }

        return new ProjectRoot(start, Path.GetRelativePath(start, fullSpecDir).Replace('\\', '/'));
    }

    /// <summary>The project whose <see cref="SpecDir"/> is this folder, and whose root is the one above.</summary>
    public static ProjectRoot FromSpecDir(string fullPath) =>
        new(Path.GetDirectoryName(fullPath) ?? fullPath, Path.GetFileName(fullPath));

    public string SpecPath(string path) => $"{SpecDir}/{path}";

    public bool IsInSpecDir(string path) => path.StartsWith(SpecDir + "/", StringComparison.Ordinal);

    public string FullPath(string path) => Path.GetFullPath(path.Length == 0 ? "." : path, Directory);

    public string RelativePath(string fullPath) => Path.GetRelativePath(Directory, fullPath).Replace('\\', '/');

    /// <summary>Whether a path, with its links followed, stays in the project and out of git's own folder.</summary>
    public bool Contains(string path) => TryResolve(path) is not null;

    /// <summary>The real place to write a path to. Every write asks here first.</summary>
    public string ResolveForWrite(string path)
    {
        if (TryResolve(path) is { } realPath)
        {
            return realPath;
        }

        throw SpecException.Refused(
            "outside-project",
            "This leads outside the project, through '..' or a symbolic link, or into .git. Nothing was changed.",
            "Replace the link with a real file or folder, or correct the path, then run the command again.",
            path
        );
    }

    /// <summary>An absolute path, or one with "..", names one place. Any other is looked for above as well.</summary>
    private static bool IsFixedLocation(string? specDir) =>
        specDir is not null && (Path.IsPathRooted(specDir) || specDir.Split('/', '\\').Contains(".."));

    private static bool IsLinkedWorktree(string folder)
    {
        var gitFile = Path.Combine(folder, ".git");
        return File.Exists(gitFile) && File.ReadAllText(gitFile).Contains("/worktrees/", StringComparison.Ordinal);
    }

    private static bool IsWithin(string folder, string path)
    {
        var prefix = Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        return path.Equals(folder, PathComparison) || path.StartsWith(prefix, PathComparison);
    }

    private string? TryResolve(string path)
    {
        if (path.Contains('\0', StringComparison.Ordinal) || SymbolicLinks.Resolve(Directory) is not { } realRoot)
        {
            return null;
        }

        var realPath = SymbolicLinks.Resolve(FullPath(path));
        if (realPath is null || !IsWithin(realRoot, realPath))
        {
            return null;
        }

        var segments = realPath[realRoot.Length..].Split('/', '\\');
        var isInGitFolder = segments.Contains(".git", StringComparer.OrdinalIgnoreCase);
        return isInGitFolder ? null : realPath;
    }
}
