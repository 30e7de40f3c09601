using SpecFlowAgent.Core.Gates.Runners;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Reads what test runners print. One command may run several of them, so their counts add up.</summary>
internal static class TestOutputReader
{
    /// <summary>The tests that a TRX file would report as well.</summary>
    public static TestReport ReadDotNet(List<string> lines) => Sum(AllReaders(lines).Where(reader => reader.WritesTrx));

    /// <summary>The tests of all other runners, which a JUnit file would report as well.</summary>
    public static TestReport ReadOthers(List<string> lines) =>
        Sum(AllReaders(lines).Where(reader => !reader.WritesTrx));

    /// <summary>The kinds of source file of each runner that left counts, printed or in a TRX file.</summary>
    public static HashSet<string> SourceExtensions(List<string> lines, bool hasTrx)
    {
        var heard = AllReaders(lines).Where(reader => (hasTrx && reader.WritesTrx) || reader.Read().Counts is not null);
        return [.. heard.SelectMany(reader => reader.SourceExtensions)];
    }

    private static RunnerOutputReader[] AllReaders(List<string> lines) =>
        [
            new DotNetOutputReader(lines),
            new NodeOutputReader(lines),
            new JestOutputReader(lines),
            new MochaOutputReader(lines),
            new PytestOutputReader(lines),
            new UnittestOutputReader(lines),
            new CargoOutputReader(lines),
            new GoOutputReader(lines),
        ];

    private static TestReport Sum(IEnumerable<RunnerOutputReader> readers) => TestReport.Sum(readers.Select(Read));

    private static TestReport Read(RunnerOutputReader reader)
    {
        var report = reader.Read();

        // A failed test fails its suite too, which is then no news.
        var hasFailedTest =
            report.Counts?.Failed > 0 || report.Cases.Exists(test => test.Outcome == TestOutcome.Failed);
        return hasFailedTest ? report : report with { Problems = reader.ReadProblems() };
    }
}
