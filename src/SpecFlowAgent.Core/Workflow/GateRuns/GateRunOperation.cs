using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary><c>spec gates run</c>. It writes no receipt, so it suits CI.</summary>
internal static class GateRunOperation
{
    /// <param name="store">The project.</param>
    /// <param name="name">One gate to run, or null for all.</param>
    /// <param name="package">Leaves out the gates of other packages.</param>
    /// <param name="changedFiles">Narrows <c>dotnet test</c> to the projects that these files reach.</param>
    public static GateResults Run(ProjectStore store, string? name, string? package, List<string>? changedFiles)
    {
        var project = store.Read();
        GateOperations.RequireValidConfig(project);
        var gates = Choose(store, project, name, package);
        var narrowing = changedFiles is null ? null : DotNetTestNarrowing.For(store, project, changedFiles);

        var results = gates.ConvertAll(gate => RunOne(store, project, gate, narrowing));
        var hasFailed = results.Exists(result => result.Status == CheckStatus.Fail);
        return new GateResults(hasFailed ? Verdict.Fail : Verdict.Pass, results);
    }

    private static List<Gate> Choose(ProjectStore store, ProjectView project, string? name, string? package)
    {
        var all = GateDetection.For(project, store.Context);
        var activePackage = store.ActivePackage(project, package)?.Path;
        var chosen = name is null
            ? all.FindAll(gate => gate.Package is null || activePackage is null || gate.Package == activePackage)
            : all.FindAll(gate => gate.Name == name);
        if (chosen.Count > 0)
        {
            return chosen;
        }

        if (name is null || all.Count == 0)
        {
            throw SpecException.Refused("no-gates", "There is no gate to run.", $"{GateOperations.HowToAdd}.");
        }

        var names = Words.CommaList(all.Select(gate => gate.Name), 30);
        throw SpecException.Usage($"There is no gate '{name}'.", $"Name one of: {names}.");
    }

    private static GateResult RunOne(ProjectStore store, ProjectView project, Gate gate, DotNetTestNarrowing? narrowing)
    {
        var toRun = narrowing is null ? gate : narrowing.Narrow(gate);
        if (toRun is null)
        {
            return GateResult.Skipped(gate, "The change reaches none of its tests.");
        }

        if (store.Context.DryRun)
        {
            return GateResult.Skipped(toRun, "Not run: this is a dry run.");
        }

        var run = new GateRunner(store.Root, store.Context).Run(toRun);
        var noTestFails = run.RanNoTest && TaskVerifier.HasHadTests(project, store.OpenWorkTree());
        return GateResult.Of(run, noTestFails);
    }
}
