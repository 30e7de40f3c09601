using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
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
        var narrowing = changedFiles is null ? null : new DotNetTestNarrowing(store, project.Files, changedFiles);

        var results = gates.ConvertAll(gate => RunOne(store, project, gate, narrowing));
        var hasFailed = results.Exists(result => result.Status == CheckStatus.Fail);
        return new GateResults(hasFailed ? Verdict.Fail : Verdict.Pass, results);
    }

    private static List<Gate> Choose(ProjectStore store, ProjectView project, string? name, string? package)
    {
        var all = GateDetection.For(project, store.Context);
        var activePackage = store.ActivePackage(project, package)?.Path;
        var known = PackageNames.AllFolders(project, all);
        if (package is not null && !known.Contains(activePackage ?? ""))
        {
            throw PackageNames.Unknown(package, known);
        }

        var chosen = name is null
            ? all.FindAll(gate => activePackage is null || !BelongsElsewhere(project, gate, activePackage))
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

    /// <summary>A gate whose package is misspelt belongs nowhere else, and so always runs.</summary>
    private static bool BelongsElsewhere(ProjectView project, Gate gate, string package)
    {
        var folder = gate.Package is null ? package : PackageNames.FolderOf(project, gate.Package);
        return folder != package && PackageNames.Exists(project, folder);
    }

    private static GateResult RunOne(ProjectStore store, ProjectView project, Gate gate, DotNetTestNarrowing? narrowing)
    {
        var narrowed = narrowing?.Narrow(gate) ?? Narrowing.Whole(gate.Run, doubt: null);
        if (narrowed.Commands.Count == 0)
        {
            return GateResult.Skipped(gate, "The change reaches none of its tests.");
        }

        var toRun = gate with { Run = string.Join(" && ", narrowed.Commands) };
        if (store.Context.DryRun)
        {
            return GateResult.Skipped(toRun, "Not run: this is a dry run.") with { NotNarrowed = narrowed.Doubt };
        }

        var runner = new GateRunner(store.Root, store.Context);
        var run = runner.Run(toRun);
        var doubt = narrowed.Doubt;

        // The gate's filter may select nothing in these projects, which is no fault if it does in others.
        if (run.RanNoTest && toRun != gate)
        {
            run = runner.Run(gate);
            doubt = "no test ran in the projects that the change reaches";
        }

        var noTestFails = run.RanNoTest && TaskVerifier.HasHadTests(project, store.OpenWorkTree());
        return GateResult.Of(run, noTestFails) with { NotNarrowed = doubt };
    }
}
