using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Makes one test report of what a gate printed and the result files that it wrote.</summary>
internal static partial class GateReportReader
{
    public static TestReport Read(Gate gate, int? exitCode, List<string> lines, List<string> resultFiles)
    {
        var trxFiles = resultFiles.Where(IsTrx);
        var junitFiles = resultFiles.Where(path => !IsTrx(path));
        var dotnet = ChooseFuller(ReadFiles(trxFiles), TestOutputReader.ReadDotNet(lines));
        var others = ChooseFuller(ReadFiles(junitFiles), TestOutputReader.ReadOthers(lines));
        var report = TestReport.Sum([dotnet, others]);

        // With no test project, `dotnet test` succeeds and prints nothing about tests at all.
        if (report.Counts is null && exitCode == 0 && IsSilentDotNetTest(gate, lines))
        {
            return TestReport.NoTests;
        }

        return report;
    }

    private static bool IsTrx(string path) => path.EndsWith(".trx", StringComparison.Ordinal);

    private static TestReport ReadFiles(IEnumerable<string> paths) =>
        TestReport.Sum(paths.Select(TestResultFiles.Read).OfType<TestReport>());

    // Runs that share one result file overwrite each other, so the printed counts win where they are higher.
    private static TestReport ChooseFuller(TestReport written, TestReport printed)
    {
        if (written.Counts is null)
        {
            return printed;
        }

        var printedCount = printed.Counts?.Ran() ?? 0;
        return written.Counts.Ran() >= printedCount ? written : printed;
    }

    private static bool IsSilentDotNetTest(Gate gate, List<string> lines) =>
        DotNetTestCommand().IsMatch(gate.Run)
        && !lines.Exists(line => line.Contains("Tests succeeded", StringComparison.Ordinal));

    [GeneratedRegex(@"\bdotnet(\.exe)? +test\b")]
    private static partial Regex DotNetTestCommand();
}
