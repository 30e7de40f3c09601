using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Runs gates and checks, and reads their real results.</summary>
internal sealed partial class GateRunner(ProjectRoot root, RunContext context)
{
    private const int OutputLines = 20;

    public static bool LooksLikeTests(Gate gate) =>
        gate.Results is not null || TestName().IsMatch(gate.Name) || TestCommand().IsMatch(gate.Run);

    /// <param name="gate">What to run.</param>
    /// <param name="logName">The log's name; by default the gate's.</param>
    public GateRun Run(Gate gate, string? logName = null)
    {
        var directory = root.FullPath(gate.Cwd ?? "");
        if (!root.Contains(gate.Cwd ?? "") || !Directory.Exists(directory))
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
        var log = context.DryRun ? null : $"logs/{AsciiText.Slug(logName ?? $"gate-{gate.Name}")}.log";
        var results = Directory.CreateTempSubdirectory("spec-results-").FullName;
        // File times are coarser than the clock, so the start is taken from a file too.
        var started = Directory.GetLastWriteTimeUtc(results);
        context.Progress($"{gate.Name}: {gate.Run}");
        try
        {
            using var output = new OutputLog(log is null ? null : local.Prepare(log), line =>
                context.Progress($"{gate.Name}: {line.Trim()}")
            );
            var result = ProcessRunner.Run(
                context,
                Shell.Command(context, gate.Run, directory) with
                {
                    TimeLimit = TimeSpan.FromSeconds(gate.TimeoutSeconds),
                    OnLine = output.Add,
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
            var lines = output.Close();
            var exitCode = result.RequireExitCode();
            var report = ReadReport(
                gate,
                exitCode,
                lines,
                ResultPaths(gate, directory, results, lines).Where(path => File.GetLastWriteTimeUtc(path) >= started)
            );
            return new(gate, exitCode, report, Useful(lines), log is null ? null : local.PathOf(log));
        }
        finally
        {
            context.Progress(null);
            Directory.Delete(results, recursive: true);
        }
    }

    private static TestReport ReadReport(Gate gate, int? exitCode, List<string> lines, IEnumerable<string> paths)
    {
        var files = paths
            .Distinct()
            .Select(path =>
                (IsTrx: path.EndsWith(".trx", StringComparison.Ordinal), Report: TestResultFiles.Read(path))
            )
            .ToList();
        var report = TestReport.Sum([
            Best(true, TestOutputReader.DotNet(lines)),
            Best(false, TestOutputReader.Others(lines)),
        ]);
        // With no test project, `dotnet test` succeeds and prints nothing about tests at all.
        var isSilent =
            report.Counts is null
            && exitCode == 0
            && DotNetTest().IsMatch(gate.Run)
            && !lines.Exists(line => line.Contains("Tests succeeded", StringComparison.Ordinal));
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
        var text = SecretScanner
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
