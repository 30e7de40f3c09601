using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Projects;

/// <summary>What git knows about the project. Paths are relative to the project, which may be a subfolder of the repository.</summary>
internal sealed class Git(ProjectRoot root, Surroundings world)
{
    private bool? isRepository;

    /// <summary>False too for a project that sits in an ignored folder of some other repository.</summary>
    public bool IsRepository =>
        isRepository ??=
            HasGitFolder()
            && Run("check-ignore", "-q", "--no-index", ".") is { ExitCode: 1 or 0 } ignored
            && (ignored.ExitCode == 1 || Path.Exists(root.Full(".git")));

    public string? Head => HasGitFolder() ? Text("rev-parse", "--verify", "-q", "HEAD") : null;

    /// <summary>The project's folder within the repository, with its closing slash; empty at the top.</summary>
    public string Prefix => IsRepository ? Text("rev-parse", "--show-prefix") ?? "" : "";

    /// <summary>Tracked files and untracked ones that are not ignored. Null without a repository.</summary>
    public List<string>? Files() =>
        IsRepository ? Paths("ls-files", "-z", "--cached", "--others", "--exclude-standard") : null;

    public List<string> Untracked() => Paths("ls-files", "-z", "--others", "--exclude-standard");

    /// <summary>Files that differ from a commit (by default the last), untracked ones included.</summary>
    public List<string> Changed(string? commit = null) =>
        (commit ?? Head) is { } since
            ?
            [
                .. Paths("diff", "--name-only", "-z", "--no-renames", "--relative", "--end-of-options", since, "--")
                    .Union(Untracked())
                    .Order(StringComparer.Ordinal),
            ]
            : Files() ?? [];

    /// <summary>The commit where the current work left <paramref name="reference"/>, or null if git does not know it.</summary>
    public string? ForkPoint(string reference) =>
        Text("merge-base", "--end-of-options", reference, "HEAD")
        ?? Text("rev-parse", "--verify", "-q", "--end-of-options", reference + "^{commit}");

    /// <summary>The diff of these tracked files against a commit, with no program of the repository's choosing involved.</summary>
    public string Diff(string? commit, List<string> paths) =>
        string.Join(
            '\n',
            paths
                .Chunk(200)
                .Select(chunk =>
                    Text([
                        "diff",
                        "--no-ext-diff",
                        "--no-textconv",
                        "--no-color",
                        "--relative",
                        "--end-of-options",
                        commit ?? "HEAD",
                        "--",
                        .. chunk,
                    ])
                )
                .OfType<string>()
        );

    public bool EverHad(string path) =>
        HasGitFolder() && (Text("ls-files", "--", path) ?? Text("log", "-1", "--format=%H", "--", path)) is not null;

    public string? Show(string commit, string path) =>
        Run("show", "--no-textconv", "--end-of-options", $"{commit}:./{path}") is { Succeeded: true } shown
            ? shown.Out
            : null;

    /// <summary>The files below a folder whose CRs git turns into LF when it commits them, or that it does not commit at all.</summary>
    public Predicate<string> NormalizesLineEnds(string folder)
    {
        if (!IsRepository)
        {
            return _ => false;
        }

        var isAutomatic =
            Text("config", "core.autocrlf")?.ToLowerInvariant() is "true" or "input" or "yes" or "on" or "1";
        var keepsCr = new HashSet<string>();
        foreach (
            var entry in Paths("ls-files", "-z", "--eol", "--cached", "--others", "--exclude-standard", "--", folder)
                .Select(line => line.Split('\t', 2))
        )
        {
            var attribute = entry[0][(entry[0].IndexOf("attr/", StringComparison.Ordinal) + 5)..].Trim();
            var isForced = attribute == "text" || attribute.StartsWith("text eol", StringComparison.Ordinal);
            var isGuessed =
                attribute.StartsWith("text=auto", StringComparison.Ordinal) || (attribute.Length == 0 && isAutomatic);
            // Left to guess, git does not touch a file that was already committed with CRs.
            if (
                !isForced
                && (
                    !isGuessed
                    || entry[0].Split(' ')[0] is "i/crlf" or "i/mixed"
                    || entry[0].Contains("w/-text", StringComparison.Ordinal)
                )
            )
            {
                keepsCr.Add(entry[1]);
            }
        }

        return path => !keepsCr.Contains(path);
    }

    /// <summary>Commits these files and no others, whatever else is staged.</summary>
    public void Commit(List<string> paths, string message, string retry)
    {
        string[] fromInput = ["--pathspec-from-file=-", "--pathspec-file-nul"];
        var present = paths.FindAll(path => Path.Exists(root.Full(path)));
        var result = present.Count > 0 ? Run(["add", "--force", .. fromInput], string.Join('\0', present)) : null;
        if (result is null or { Succeeded: true })
        {
            result = Run(["commit", "--only", "--quiet", "--message", message, .. fromInput], string.Join('\0', paths));
        }

        if (result is not { Succeeded: true })
        {
            var said = string.Join('\n', $"{result?.Out}{result?.Error}".Trim().Split('\n').TakeLast(20));
            throw SpecException.Refused(
                "commit-failed",
                $"The books are written, but git did not commit:\n{said}",
                $"Mend what git reports, then run `{retry}`."
            );
        }
    }

    /// <summary>The trimmed output of a command that succeeded and said something.</summary>
    public string? Text(params string[] arguments) =>
        Run(arguments) is { Succeeded: true, Out: var text } && !string.IsNullOrWhiteSpace(text)
            ? SourceText.WithLf(text).TrimEnd()
            : null;

    private bool HasGitFolder()
    {
        var folder = root.Directory;
        while (folder is not null && !Path.Exists(Path.Combine(folder, ".git")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder is not null;
    }

    private List<string> Paths(params string[] arguments) =>
        [.. (Run(arguments)?.Out ?? "").Split('\0', StringSplitOptions.RemoveEmptyEntries).Distinct()];

    private ProgramOutput? Run(params string[] arguments) => Run(arguments, "");

    // core.fsmonitor names a program to run, and a file name must never be read as a pattern.
    private ProgramOutput? Run(string[] arguments, string input) =>
        Programs.Run(
            world,
            "git",
            root.Directory,
            [
                "-c",
                "core.fsmonitor=false",
                "-c",
                "core.quotepath=false",
                "--no-optional-locks",
                .. arguments[0] == "check-ignore" ? [] : (string[])["--literal-pathspecs"],
                .. arguments,
            ],
            input
        );
}
