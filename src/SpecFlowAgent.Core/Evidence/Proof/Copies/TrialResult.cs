using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>What the tests said in one run in the scratch copy. Tests that share a name count as one.</summary>
/// <param name="Cases">The tests that were named.</param>
/// <param name="Ending">How it ended.</param>
/// <param name="Output">Why it did not finish; else empty.</param>
/// <param name="Seconds">How long it took.</param>
internal sealed record TrialResult(List<TestCase> Cases, TrialEnding Ending, string Output, double Seconds)
{
    /// <summary>The names that stand only for the tests inside them.</summary>
    public List<string> Groups { get; set; } = [];

    [JsonIgnore]
    public HashSet<string> Failed => field ??= NamesWith(TestOutcome.Failed);

    [JsonIgnore]
    public HashSet<string> Passed => field ??= [.. NamesWith(TestOutcome.Passed).Except(Failed)];

    [JsonIgnore]
    public bool IsGreen => Ending == TrialEnding.Finished && Failed.Count == 0;

    [JsonIgnore]
    public bool IsUsable => Ending == TrialEnding.Finished && Passed.Count > 0;

    /// <summary>Whether no test ran, because the C# compiler refused the source.</summary>
    [JsonIgnore]
    public bool DoesNotCompile => Cases.Count == 0 && Output.Contains(": error CS", StringComparison.Ordinal);

    private ILookup<string, TestCase> Failures =>
        field ??= Cases.Where(test => test.Outcome == TestOutcome.Failed).ToLookup(test => test.Name);

    public bool Ran(string name) => Passed.Contains(name) || Failed.Contains(name);

    public int FailureCount(string name) => Failures[name].Count();

    public string MessageOf(string name) => Failures[name].FirstOrDefault()?.Message ?? "";

    public TrialResult WithPassed(List<string> names)
    {
        var cases = Cases.ConvertAll(test =>
            names.Contains(test.Name) ? new TestCase(test.Name, TestOutcome.Passed) : test
        );
        return new TrialResult(cases, Ending, Output, Seconds) { Groups = Groups };
    }

    /// <summary>A few words on what went wrong.</summary>
    public string DescribeTrouble()
    {
        const int MaxLength = 300;
        var firstFailure = Failed.Select(name => $"{name}: {MessageOf(name)}").FirstOrDefault();
        var text = Output.Length > 0 ? Output : firstFailure ?? "it named no test";
        return Words.Truncate(Words.CollapseWhitespace(text), MaxLength).TrimEnd('.');
    }

    private HashSet<string> NamesWith(TestOutcome outcome) =>
        [.. Cases.Where(test => test.Outcome == outcome).Select(test => test.Name)];
}
