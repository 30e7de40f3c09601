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

    private static RunnerOutputReader[] AllReaders(List<string> lines) =>
        [
            new DotNetOutputReader(lines),
            new NodeOutputReader(lines),
            new JestOutputReader(lines),
            new PytestOutputReader(lines),
            new UnittestOutputReader(lines),
            new CargoOutputReader(lines),
            new GoOutputReader(lines),
        ];

    private static TestReport Sum(IEnumerable<RunnerOutputReader> readers) =>
        TestReport.Sum(readers.Select(reader => reader.Read()));
}
