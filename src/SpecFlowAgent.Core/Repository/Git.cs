using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository;

/// <summary>
/// What git knows about the project. Paths are relative to the project, which may be a subfolder of the repository.
/// </summary>
internal sealed class Git(ProjectRoot root, RunContext context)
{
    private const int PathsPerCommand = 200;
    private const int MaxReportedLines = 20;

    private bool? isRepository;

    /// <summary>False too for a project that sits in an ignored folder of some other repository.</summary>
    public bool IsRepository => isRepository ??= DetectRepository();

    public string? Head => HasGitFolder() ? TryReadText("rev-parse", "--verify", "-q", "HEAD") : null;

    /// <summary>The project's folder within the repository, with its closing slash; empty at the top.</summary>
    public string Prefix => IsRepository ? TryReadText("rev-parse", "--show-prefix") ?? "" : "";

    /// <summary>Tracked files and untracked ones that are not ignored. Null without a repository.</summary>
    public List<string>? Files() =>
        IsRepository ? ReadEntries("ls-files", "-z", "--cached", "--others", "--exclude-standard") : null;

    public List<string> Untracked() => ReadEntries("ls-files", "-z", "--others", "--exclude-standard");

    /// <summary>Files that differ from a commit (by default the last), untracked ones included.</summary>
    public List<string> Changed(string? commit = null)
    {
        var since = commit ?? Head;
        if (since is null)
        {
            return Files() ?? [];
        }

        var tracked = ReadEntries(
            "diff",
            "--name-only",
            "-z",
            "--no-renames",
            "--relative",
            "--end-of-options",
            since,
            "--"
        );
        return [.. tracked.Union(Untracked()).Order(StringComparer.Ordinal)];
    }

    /// <summary>
    /// The commit where the current work left <paramref name="reference"/>; null if git does not know it.
    /// </summary>
    public string? ForkPoint(string reference) =>
        TryReadText("merge-base", "--end-of-options", reference, "HEAD")
        ?? TryReadText("rev-parse", "--verify", "-q", "--end-of-options", reference + "^{commit}");

    /// <summary>
    /// The diff of these tracked files against a commit. It starts no program of the repository's choosing.
    /// </summary>
    public string Diff(string? commit, List<string> paths)
    {
        string[] diff = ["diff", "--no-ext-diff", "--no-textconv", "--no-color", "--relative", "--end-of-options"];
        var parts = paths
            .Chunk(PathsPerCommand)
            .Select(chunk => TryReadText([.. diff, commit ?? "HEAD", "--", .. chunk]));
        return string.Join('\n', parts.OfType<string>());
    }

    /// <summary>
    /// For each tracked file that differs from the last commit, the lines added and removed, as git prints them.
    /// </summary>
    public List<(string Path, string Added, string Removed)> LineCounts()
    {
        var table = TryReadText("diff", "--numstat", "--no-renames", "--relative", "HEAD") ?? "";
        var rows = table.Split('\n').Select(line => line.Split('\t'));
        return [.. rows.Where(cells => cells.Length == 3).Select(cells => (cells[2], cells[0], cells[1]))];
    }

    /// <summary>Whether a file is tracked, or was in any earlier commit.</summary>
    public bool EverHad(string path)
    {
        if (!HasGitFolder())
        {
            return false;
        }

        var isTracked = TryReadText("ls-files", "--", path) is not null;
        return isTracked || TryReadText("log", "-1", "--format=%H", "--", path) is not null;
    }

    /// <summary>A file's text in a commit; null if it is not there.</summary>
    public string? Show(string commit, string path)
    {
        var result = Run(["show", "--no-textconv", "--end-of-options", $"{commit}:./{path}"]);
        return result is ProcessResult.Succeeded shown ? shown.Output : null;
    }

    /// <summary>
    /// The files below a folder whose CRs git turns into LF when it commits them, or that it never commits.
    /// </summary>
    public Predicate<string> NormalizesLineEnds(string folder)
    {
        if (!IsRepository)
        {
            return _ => false;
        }

        var autoCrlf = TryReadText("config", "core.autocrlf")?.ToLowerInvariant();
        var hasAutoCrlf = autoCrlf is "true" or "input" or "yes" or "on" or "1";
        var keepsCr = new HashSet<string>();
        foreach (
            var entry in ReadEntries(
                "ls-files",
                "-z",
                "--eol",
                "--cached",
                "--others",
                "--exclude-standard",
                "--",
                folder
            )
        )
        {
            var infoAndPath = entry.Split('\t', 2);
            if (!IsNormalized(infoAndPath[0], hasAutoCrlf))
            {
                keepsCr.Add(infoAndPath[1]);
            }
        }

        return path => !keepsCr.Contains(path);
    }

    /// <summary>Commits these files and no others, whatever else is staged.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="message">The commit's message.</param>
    /// <param name="retry">The command to suggest if git refuses.</param>
    public void Commit(List<string> paths, string message, string retry)
    {
        string[] pathsFromInput = ["--pathspec-from-file=-", "--pathspec-file-nul"];
        var present = paths.FindAll(path => Path.Exists(root.FullPath(path)));
        if (present.Count > 0)
        {
            RequireSuccess(Run(["add", "--force", .. pathsFromInput], string.Join('\0', present)), retry);
        }

        string[] commit = ["commit", "--only", "--quiet", "--message", message, .. pathsFromInput];
        RequireSuccess(Run(commit, string.Join('\0', paths)), retry);
    }

    private static void RequireSuccess(ProcessResult result, string retry)
    {
        if (result is ProcessResult.Succeeded)
        {
            return;
        }

        var printed = result is ProcessResult.Failed failed ? failed.Output + failed.Error : "";
        var lastLines = string.Join('\n', printed.Trim().Split('\n').TakeLast(MaxReportedLines));
        throw SpecException.Refused(
            "commit-failed",
            $"The books are written, but git did not commit:\n{lastLines}",
            $"Mend what git reports, then run `{retry}`."
        );
    }

    /// <param name="eolInfo">What <c>ls-files --eol</c> says of a file, such as "i/lf w/crlf attr/text=auto".</param>
    /// <param name="hasAutoCrlf">Whether <c>core.autocrlf</c> is on.</param>
    private static bool IsNormalized(string eolInfo, bool hasAutoCrlf)
    {
        var attributeStart = eolInfo.IndexOf("attr/", StringComparison.Ordinal) + "attr/".Length;
        var attribute = eolInfo[attributeStart..].Trim();
        if (attribute == "text" || attribute.StartsWith("text eol", StringComparison.Ordinal))
        {
            return true;
        }

        // Left to guess, git does not touch a binary file, or one that was already committed with CRs.
        var gitGuesses =
            attribute.StartsWith("text=auto", StringComparison.Ordinal) || (attribute.Length == 0 && hasAutoCrlf);
        var wasCommittedWithCr = eolInfo.Split(' ')[0] is "i/crlf" or "i/mixed";
        var isBinary = eolInfo.Contains("w/-text", StringComparison.Ordinal);
        return gitGuesses && !wasCommittedWithCr && !isBinary;
    }

    private bool DetectRepository()
    {
        if (!HasGitFolder())
        {
            return false;
        }

        // check-ignore succeeds for a path that is ignored, and exits with 1 for one that is not.
        return Run(["check-ignore", "-q", "--no-index", "."]) switch
        {
            ProcessResult.Succeeded => Path.Exists(root.FullPath(".git")),
            ProcessResult.Failed { ExitCode: 1 } => true,
            _ => false,
        };
    }

    private bool HasGitFolder()
    {
        var folder = root.Directory;
        while (folder is not null && !Path.Exists(Path.Combine(folder, ".git")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder is not null;
    }

    /// <summary>The trimmed output; null if the command failed or printed nothing.</summary>
    private string? TryReadText(params string[] arguments)
    {
        if (Run(arguments) is not ProcessResult.Succeeded result || string.IsNullOrWhiteSpace(result.Output))
        {
            return null;
        }

        return SourceText.ToLf(result.Output).TrimEnd();
    }

    /// <summary>The entries of a <c>-z</c> listing. If git fails, they are only those that it got to print.</summary>
    private List<string> ReadEntries(params string[] arguments)
    {
        var output = Run(arguments) switch
        {
            ProcessResult.Succeeded succeeded => succeeded.Output,
            ProcessResult.Failed failed => failed.Output,
            _ => "",
        };
        return [.. output.Split('\0', StringSplitOptions.RemoveEmptyEntries).Distinct()];
    }

    private ProcessResult Run(string[] arguments, string input = "")
    {
        // core.fsmonitor names a program to run.
        List<string> options = ["-c", "core.fsmonitor=false", "-c", "core.quotepath=false", "--no-optional-locks"];

        // A file name must never be read as a pattern; check-ignore takes none, and refuses the option.
        if (arguments[0] != "check-ignore")
        {
            options.Add("--literal-pathspecs");
        }

        var request = ProcessRequest.OnPath(context, "git", [.. options, .. arguments], root.Directory);
        return ProcessRunner.Run(context, request with { Input = input });
    }
}
