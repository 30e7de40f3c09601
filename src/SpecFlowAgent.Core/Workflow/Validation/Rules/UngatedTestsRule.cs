using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Warns of a solution's test projects that no gate runs. It applies only where there are some.</summary>
internal sealed class UngatedTestsRule : ValidationRule
{
    public override string Name => "ungated-tests";

    public override bool AppliesTo(ValidationFacts facts) => FindUngated(facts).Count > 0;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var faults = FindUngated(facts).ConvertAll(path => new RuleFault(path, $"No gate runs the tests of {path}."));
        return Warn(faults, "Add one with `spec gates add NAME \"dotnet test SOLUTION\"`.");
    }

    private static List<string> FindUngated(ValidationFacts facts)
    {
        var files = facts.Project.Files;
        var testGates = facts.AllGates.FindAll(gate => TestGates.LooksLikeTests(gate) && !IsOfOtherStack(facts, gate));
        var chains = testGates
            .Select(gate => DotNetTestCommand.ParseAll(files, gate))
            .OfType<List<DotNetTestCommand>>()
            .ToList();

        // A script may run anything, and a project with no test gate at all has other warnings.
        if (chains.Count == 0 || chains.Count < testGates.Count)
        {
            return [];
        }

        var gated = chains.SelectMany(chain => chain).SelectMany(command => ProjectsOf(files, command.Target));
        var built = ProductSolutions
            .FindCovering(files)
            .SelectMany(solution => SolutionBuild.TryBuiltProjects(files, solution) ?? []);
        return [.. built.Except(gated).Where(project => SolutionFiles.LooksLikeTests(files, project))];
    }

    private static bool IsOfOtherStack(ValidationFacts facts, Gate gate)
    {
        var extensions = facts.GateRuns.Find(run => run.Gate == gate)?.Report.SourceExtensions;
        return extensions is { Count: > 0 } && !extensions.Contains(".cs");
    }

    private static List<string> ProjectsOf(FileStore files, string target) =>
        SolutionFiles.IsSolution(target) ? SolutionFiles.TryProjectsIn(files, target) : [target];
}
