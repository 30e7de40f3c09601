using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>What each run in the scratch copy executes.</summary>
/// <param name="Builds">What the tests need first, as a <c>dist</c> folder must be built.</param>
/// <param name="Tests">The test gates.</param>
internal sealed partial record TrialPlan(List<Gate> Builds, List<Gate> Tests)
{
    /// <summary>False where results are held against those of the gates, which run without colour.</summary>
    public bool AllowsColour { get; init; }

    /// <summary>Tells a repeated run from the first, whose result would else stand for it.</summary>
    public int Attempt { get; init; } = 1;

    /// <summary>The only tests that are wanted, for a runner that can be told so. Empty for all.</summary>
    public List<string> OnlyTests { get; init; } = [];

    public static TrialPlan For(List<Gate> tests, List<Gate> allGates)
    {
        var needsDotNetBuild = tests.Exists(gate => NeedsEarlierBuild().IsMatch(gate.Run));
        var builds = allGates.FindAll(gate =>
            gate.Tests != true
            && !tests.Contains(gate)
            && !TestGates.LooksLikeTests(gate)
            && BuildWord().IsMatch($"{gate.Name} {gate.Run}")
            && (needsDotNetBuild || !BuildThatTestsRepeat().IsMatch(gate.Run))
        );
        return new TrialPlan(builds, tests);
    }

    /// <summary>The same for plans that run the same.</summary>
    public string Describe()
    {
        var gates = Builds.Concat(Tests).Select(gate => $"{gate.Cwd}|{gate.Results}|{gate.Shell}|{gate.Run}");
        return $"{Attempt} {AllowsColour}\n{string.Join('|', OnlyTests)}\n{string.Join('\n', gates)}";
    }

    [GeneratedRegex(@"--no-(build|restore)\b")]
    private static partial Regex NeedsEarlierBuild();

    [GeneratedRegex(@"\b(build|compile|bundle|generate|codegen|restore)\b", RegexOptions.IgnoreCase)]
    private static partial Regex BuildWord();

    [GeneratedRegex(@"^(dotnet|go|cargo) (build|restore)\b")]
    private static partial Regex BuildThatTestsRepeat();
}
