using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Makes one test report of what a gate printed and the result files that it wrote.</summary>
internal static partial class GateReportReader
{
    public static TestReport Read(Gate gate, GateOutput output, List<string> resultFiles)
    {
        var trxFiles = resultFiles.Where(IsTrx);
        var junitFiles = resultFiles.Where(path => !IsTrx(path));
        var dotnet = ChooseFuller(ReadFiles(trxFiles), IfWhole(output, TestOutputReader.ReadDotNet(output.Lines)));
        var others = ChooseFuller(ReadFiles(junitFiles), IfWhole(output, TestOutputReader.ReadOthers(output.Lines)));
        var report = TestReport.Sum([dotnet, others]);

        // A JUnit file may come from a runner of any language.
        if (!junitFiles.Any())
        {
            var extensions = TestOutputReader.SourceExtensions(output.Lines, hasTrx: trxFiles.Any());
            report = report with { SourceExtensions = extensions };
        }

        // With no test project, `dotnet test` succeeds and prints nothing about tests at all.
        if (report.Counts is null && output is { ExitCode: 0, IsWhole: true } && IsSilentDotNetTest(gate, output.Lines))
        {
            return report with { Counts = TestCounts.Zero };
        }

        return report;
    }

    /// <summary>
    /// Counts from only the end of the output would be too low, and are kept only if they show a failure.
    /// </summary>
    private static TestReport IfWhole(GateOutput output, TestReport printed) =>
        output.IsWhole || printed.Counts?.Failed > 0 ? printed : printed with { Counts = null };

    private static bool IsTrx(string path) => path.EndsWith(".trx", StringComparison.Ordinal);

    private static TestReport ReadFiles(IEnumerable<string> paths) =>
        TestReport.Sum(paths.Select(TestResultFiles.Read).OfType<TestReport>());

    // Runs that share one result file overwrite each other, so the printed counts win where they say more.
    private static TestReport ChooseFuller(TestReport written, TestReport printed)
    {
        var printedCounts = printed.Counts ?? TestCounts.Zero;
        var isWrittenFuller =
            written.Counts is { } counts
            && counts.Ran() >= printedCounts.Ran()
            && counts.Failed >= printedCounts.Failed;
        var fuller = isWrittenFuller ? written : printed;
        return fuller with { Problems = [.. written.Problems, .. printed.Problems] };
    }

    private static bool IsSilentDotNetTest(Gate gate, List<string> lines) =>
        MentionsDotNetTest().IsMatch(gate.Run)
        && !lines.Exists(line => line.Contains("Tests succeeded", StringComparison.Ordinal));

    [GeneratedRegex(@"\bdotnet(\.exe)? +test\b")]
    private static partial Regex MentionsDotNetTest();
}
