using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>A gate or a task's check, after it ran.</summary>
/// <param name="Gate">What ran.</param>
/// <param name="ExitCode">Null after a time-out.</param>
/// <param name="Report">Its tests.</param>
/// <param name="Output">The useful part of what it printed.</param>
/// <param name="Log">Where all of it is.</param>
internal sealed record CommandRun(Gate Gate, int? ExitCode, TestReport Report, string Output, string? Log)
{
    private const int MostFailures = 10;

    /// <summary>A failed test fails the run even when something like <c>|| true</c> hides the exit code.</summary>
    public bool Passed =>
        ExitCode == 0
        && Report.Counts is not { Failed: > 0 }
        && !Report.Cases.Exists(test => test.Outcome == Outcome.Failed && Report.Counts is null);

    public bool IsTest => Gate.Tests ?? (Report.Counts is not null || CommandRunner.LooksLikeTests(Gate));

    public bool RanNoTest => Passed && IsTest && Report.Counts?.Ran() == 0;

    public List<string> Failures =>
        Passed
            ? []
            :
            [
                .. Report
                    .Cases.Where(test => test.Outcome == Outcome.Failed)
                    .Take(MostFailures)
                    .Select(test =>
                        Secrets.Redact(
                            test.Message.Length == 0
                                ? test.Name
                                : $"{test.Name}: {Words.Shorten(Words.CollapseSpace(Secrets.Redact(test.Message)), 240)}"
                        )
                    ),
            ];

    public string Summary =>
        (
            ExitCode switch
            {
                null => $"timed out after {Gate.TimeoutSeconds} s",
                var code => $"exit code {code}",
            }
        ) + (Report.Counts is { } counts ? $"; {counts}" : "");

    /// <summary>The failing tests if there are any, else the output.</summary>
    public string Explanation => Failures.Count > 0 ? string.Join('\n', Failures) : Output;
}

/// <summary>Runs gates and checks, and reads their real results.</summary>
internal sealed partial class CommandRunner(ProjectRoot root, Surroundings world)
{
    private const int OutputLines = 20;

    public static bool LooksLikeTests(Gate gate) =>
        gate.Results is not null || TestName().IsMatch(gate.Name) || TestCommand().IsMatch(gate.Run);

    /// <param name="gate">What to run.</param>
    /// <param name="logName">The log's name; by default the gate's.</param>
    public CommandRun Run(Gate gate, string? logName = null)
    {
        var directory = root.Full(gate.Cwd ?? "");
        if (!root.Holds(gate.Cwd ?? "") || !Directory.Exists(directory))
        {
            return new(
                gate,
                1,
                TestReport.Unknown,
                $"Its folder '{gate.Cwd}' is not in the project. Correct 'cwd' in config.json.",
                null
            );
        }

        var local = new LocalFiles(root);
        var log = world.DryRun ? null : $"logs/{AsciiText.Slug(logName ?? $"gate-{gate.Name}")}.log";
        var results = Directory.CreateTempSubdirectory("spec-results-").FullName;
        // File times are coarser than the clock, so the start is taken from a file too.
        var started = Directory.GetLastWriteTimeUtc(results);
        world.Progress($"{gate.Name}: {gate.Run}");
        try
        {
            var result = Shell.Run(
                world,
                new(gate.Run, directory, TimeSpan.FromSeconds(gate.TimeoutSeconds))
                {
                    Log = log is null ? null : local.Prepare(log),
                    OnLine = line => world.Progress($"{gate.Name}: {line.Trim()}"),
                    // MSBuild reads these as properties, so `dotnet test` writes TRX wherever in a script it is called.
                    Variables = new()
                    {
                        ["VSTestLogger"] = "trx",
                        ["VSTestResultsDirectory"] = results,
                        ["DOTNET_CLI_UI_LANGUAGE"] = "en",
                        ["MSBUILDTERMINALLOGGER"] = "off",
                        ["NO_COLOR"] = "1",
                        // A finding must not fail the very build that would cure it.
                        ["SpecCheck"] = "false",
                    },
                }
            );
            var report = ReadReport(
                gate,
                result,
                ResultPaths(gate, directory, results, result.Lines)
                    .Where(path => File.GetLastWriteTimeUtc(path) >= started)
            );
            return new(gate, result.ExitCode, report, Useful(result.Lines), log is null ? null : local.PathOf(log));
        }
        finally
        {
            world.Progress(null);
            Directory.Delete(results, recursive: true);
        }
    }

    private static TestReport ReadReport(Gate gate, ShellResult result, IEnumerable<string> paths)
    {
        var files = paths
            .Distinct()
            .Select(path => (IsTrx: path.EndsWith(".trx", StringComparison.Ordinal), Report: ResultFiles.Read(path)))
            .ToList();
        var report = TestReport.Sum([
            Best(true, RunnerOutput.DotNet(result.Lines)),
            Best(false, RunnerOutput.Others(result.Lines)),
        ]);
        // With no test project, `dotnet test` succeeds and prints nothing about tests at all.
        var isSilent =
            report.Counts is null
            && result.ExitCode == 0
            && DotNetTest().IsMatch(gate.Run)
            && !result.Lines.Exists(line => line.Contains("Tests succeeded", StringComparison.Ordinal));
        return isSilent ? new(TestCounts.Zero, []) : report;

        // Runs that share one result file overwrite each other, so the printed counts win where they are higher.
        TestReport Best(bool isTrx, TestReport printed) =>
            TestReport.Sum(files.Where(file => file.IsTrx == isTrx).Select(file => file.Report).OfType<TestReport>())
                is { Counts: { } counts } written
            && counts.Ran() >= (printed.Counts?.Ran() ?? 0)
                ? written
                : printed;
    }

    private static IEnumerable<string> ResultPaths(Gate gate, string directory, string results, List<string> lines)
    {
        var named = lines
            .Select(line => ReportedFile().Match(line))
            .Concat(FileInCommand().Matches(gate.Run))
            .Where(match => match.Success)
            .Select(match => match.Groups["path"].Value);
        var matcher = new Matcher();
        matcher.AddIncludePatterns(
            gate.Results is { } glob && !glob.Contains("..", StringComparison.Ordinal) ? [glob] : []
        );
        return Directory
            .GetFiles(results, "*.trx")
            .Concat(
                named
                    .Where(path => !path.Contains('\0', StringComparison.Ordinal))
                    .Select(path => Path.GetFullPath(path, directory))
            )
            .Concat(gate.Results is null ? [] : matcher.GetResultsInFullPath(directory))
            .Where(File.Exists);
    }

    /// <summary>The compiler's errors if there are any, else the last lines.</summary>
    private string Useful(List<string> lines)
    {
        var errors = lines
            .Where(line => CompilerError().IsMatch(line))
            .Select(line => ProjectSuffix().Replace(line, "").Trim())
            .Distinct()
            .Take(OutputLines / 2)
            .ToList();
        var chosen =
            errors.Count > 0
                ? errors
                : lines
                    .Where(line => !string.IsNullOrWhiteSpace(line) && !DotNetChatter().IsMatch(line))
                    .TakeLast(OutputLines * 4);
        var text = Secrets
            .Redact(string.Join('\n', chosen))
            .Replace(root.Directory + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        return string.Join('\n', text.Split('\n').TakeLast(OutputLines).Select(line => Words.Shorten(line, 300)));
    }

    [GeneratedRegex(@"(^|[^a-z])(tests?|e2e)([^a-z]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TestName();

    [GeneratedRegex(
        @"\b(dotnet|cargo|go|npm|pnpm|yarn|bun|deno|mvn|gradlew?|make)( run)? test\b|\b(pytest|jest|vitest|mocha|unittest)\b(?![.\w-])|\bnode .*--test\b"
    )]
    private static partial Regex TestCommand();

    [GeneratedRegex(@"\bdotnet(\.exe)? +test\b")]
    private static partial Regex DotNetTest();

    [GeneratedRegex(
        @"^(Results File: |\s+- )(?<path>.+\.(trx|xml|junit))$|generated xml file: (?<path>.+\.xml)|JUNIT report written to (?<path>.+\.xml)"
    )]
    private static partial Regex ReportedFile();

    [GeneratedRegex(@"(?<path>[^\s=""'<>;]+\.(xml|trx))\b")]
    private static partial Regex FileInCommand();

    [GeneratedRegex(
        @"^(  (Determining projects|Restored |All projects are up|\S+ -> )|Results File: |Test run for |A total of )"
    )]
    private static partial Regex DotNetChatter();

    [GeneratedRegex(@": error [A-Z]+[0-9]+:")]
    private static partial Regex CompilerError();

    [GeneratedRegex(@" \[[^\]]+proj[^\]]*\]$")]
    private static partial Regex ProjectSuffix();
}
