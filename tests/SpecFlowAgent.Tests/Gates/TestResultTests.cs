using SpecFlowAgent.Core.Gates;

namespace SpecFlowAgent.Tests.Gates;

/// <summary>
/// The samples are what the real runners gave for three tests: one passing, one failing and one skipped.
/// </summary>
public class TestResultTests
{
    private static string Sample(string name) =>
        Path.Combine(Places.Repository, "tests", "SpecFlowAgent.Tests", "Gates", "Samples", name);

    private static TestReport Read(string name) =>
        name.EndsWith(".txt", StringComparison.Ordinal) && File.ReadAllLines(Sample(name)).ToList() is var lines
            ? TestReport.Sum([TestOutputReader.ReadDotNet(lines), TestOutputReader.ReadOthers(lines)])
            : TestResultFiles.Read(Sample(name));

    [Theory]
    [InlineData("vstest.trx", "Expected: 1")]
    [InlineData("mtp.trx", "Expected: 1")]
    [InlineData("junit.xml", "assert (3 - 1) == 1")]
    [InlineData("vstest.txt", "Expected: 1")]
    [InlineData("mtp.txt", "Expected: 1")]
    [InlineData("node-tap.txt", "2 == 1")]
    [InlineData("node-spec.txt", "2 == 1")]
    [InlineData("jest.txt", "Received: 2")]
    [InlineData("vitest.txt", "expected 2 to be 1")]
    [InlineData("pytest.txt", "assert (3 - 1) == 1")]
    [InlineData("pytest-quiet.txt", "assert (3 - 1) == 1")]
    [InlineData("unittest.txt", "1 != 2")]
    [InlineData("cargo.txt", "left: 2")]
    [InlineData("go.txt", "got 2, want 1")]
    [InlineData("mocha.txt", "2 == 1")]
    public void Counts_and_the_failing_test_are_read(string sample, string message)
    {
        var report = Read(sample);

        Assert.Equal(new(1, 1, 1), report.Counts);
        var failure = Assert.Single(report.Cases, test => test.Outcome == TestOutcome.Failed);
        Assert.EndsWith("subtracts", failure.Name, StringComparison.OrdinalIgnoreCase);
        Assert.Contains(message, failure.Message);
    }

    [Theory]
    [InlineData("vstest-none.txt")]
    [InlineData("jest-none.txt")]
    [InlineData("unittest-none.txt")]
    [InlineData("vitest-none.txt")]
    [InlineData("go-none.txt")]
    public void A_run_of_no_test_is_told_from_an_unknown_count(string sample) =>
        Assert.Equal(TestCounts.Zero, Read(sample).Counts);

    [Fact]
    public void Go_without_v_names_failures_but_gives_no_count() =>
        Assert.Equal(
            (null, "TestSubtracts"),
            Read("go-plain.txt") is var report ? (report.Counts, report.Cases.Single().Name) : default
        );

    [UnixFact]
    public void Only_a_result_file_that_this_run_wrote_counts_and_a_failure_in_it_fails_the_gate()
    {
        using var box = Sandbox
            .Planned()
            .Write("sample", File.ReadAllText(Sample("junit.xml")))
            .Write("out/old.xml", File.ReadAllText(Sample("junit.xml")));
        File.SetLastWriteTimeUtc(box.Full("out/old.xml"), DateTime.UnixEpoch);
        box.Ok("gates", "add", "unit", "cp sample out/new.$$.xml", "--results", "out/*.xml");

        var gate = box.Run("gates", "run", "unit", "--json").Exits(1).Json["gates"][0];

        Assert.Equal("""{"passed":1,"failed":1,"skipped":1}""", gate["tests"].ToJsonString());
    }
}
