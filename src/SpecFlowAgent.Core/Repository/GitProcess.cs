using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository;

/// <summary>Starts git in a folder. A failure is an error with git's own words, and never an empty answer.</summary>
internal sealed class GitProcess(RunContext context, string directory)
{
    public const string FailureCode = "git-failed";

    private const int MaxReportedLines = 20;

    private static readonly string[] ReadingOptions =
    [
        .. Setting("core.fsmonitor=false"), // It names a program to run.
        .. Setting("safe.bareRepository=explicit"), // A tracked folder can pose as a repository with its own filters.
        .. Setting("core.quotepath=false"),
        "--no-optional-locks",
    ];

    /// <summary>An index to use in place of the repository's own.</summary>
    public string? IndexFile { get; init; }

    /// <summary>Set on top of this process's environment.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    public TimeSpan? TimeLimit { get; init; }

    public bool IsInstalled => ProgramLocator.Find(context, "git") is not null;

    /// <summary>The last lines that a failed command printed, or else how it ended.</summary>
    public static string DescribeFailure(ProcessResult result)
    {
        if (result is ProcessResult.NotStarted notStarted)
        {
            return notStarted.Reason;
        }

        if (result is not ProcessResult.Failed failed)
        {
            return "It did not finish.";
        }

        // A failed listing may have printed half of its entries, which explain nothing.
        var isListing = failed.Output.Contains('\0', StringComparison.Ordinal);
        var printed = SourceText.ToLf(isListing ? failed.Error : failed.Output + failed.Error).Trim();
        if (printed.Length == 0)
        {
            return $"It exited with {failed.ExitCode}.";
        }

        return SecretScanner.Redact(string.Join('\n', printed.Split('\n').TakeLast(MaxReportedLines)));
    }

    /// <summary>All that a reading command prints.</summary>
    public string Read(params string[] arguments) => RequireOutput(arguments, RunToRead(arguments));

    /// <summary>Runs a command that takes a list on its standard input.</summary>
    public void Feed(string input, params string[] arguments) => RequireOutput(arguments, RunToRead(arguments, input));

    /// <summary>The entries of a <c>-z</c> listing.</summary>
    public List<string> ReadEntries(params string[] arguments) =>
        [.. Read(arguments).Split('\0', StringSplitOptions.RemoveEmptyEntries).Distinct()];

    /// <summary>For a command that says "no" by exiting with 1 in silence.</summary>
    /// <returns>Its trimmed output; null for "no".</returns>
    public string? Ask(params string[] arguments)
    {
        var result = RunToRead(arguments);
        if (result is ProcessResult.Failed { ExitCode: 1 } failed && !ReportsError(failed))
        {
            return null;
        }

        return RequireOutput(arguments, result).TrimEnd('\r', '\n');
    }

    /// <summary>
    /// Runs a command with no option of ours. Git hands its options on to hooks, which must see what they always do.
    /// </summary>
    public ProcessResult RunPlain(string[] arguments, string input)
    {
        var request = ProcessRequest.OnPath(context, "git", arguments, directory);
        if (IndexFile is not null)
        {
            request.Variables["GIT_INDEX_FILE"] = IndexFile;
        }

        foreach (var (name, value) in Variables)
        {
            request.Variables[name] = value;
        }

        return ProcessRunner.Run(context, request with { Input = input, TimeLimit = TimeLimit });
    }

    /// <summary>Runs a command that writes, as the user would, and returns what it printed.</summary>
    public string Run(params string[] arguments) => RequireOutput(arguments, RunPlain(arguments, input: "")).Trim();

    private static string[] Setting(string setting) => ["-c", setting];

    private static bool ReportsError(ProcessResult.Failed failed)
    {
        var lines = failed.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return lines.Any(line => !line.StartsWith("warning:", StringComparison.Ordinal));
    }

    private static string RequireOutput(string[] arguments, ProcessResult result)
    {
        if (result is ProcessResult.Succeeded succeeded)
        {
            return succeeded.Output;
        }

        throw new SpecException(
            ExitCode.BadInput,
            FailureCode,
            $"`git {arguments[0]}` failed:\n{DescribeFailure(result)}",
            "Mend what git reports, until `git status` works here. Then run the command again."
        );
    }

    private ProcessResult RunToRead(string[] arguments, string input = "")
    {
        List<string> options = [.. ReadingOptions];
        if (IndexFile is not null)
        {
            // A split index keeps half of itself in the repository, and writing any index runs a hook.
            options.AddRange([.. Setting("core.splitIndex=false"), .. Setting($"core.hooksPath={IndexFile}.none")]);
        }

        // A file name must never be read as a pattern; check-ignore takes none, and refuses the option.
        if (arguments[0] != "check-ignore")
        {
            options.Add("--literal-pathspecs");
        }

        return RunPlain([.. options, .. arguments], input);
    }
}
