using System.Text.Json;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>Runs the gates on a team's merged work, which no branch has seen, and puts the result on record.</summary>
internal sealed class MergedGates(ProjectStore store)
{
    private List<GateRun> runs = [];

    public List<GateResult> Results => runs.ConvertAll(run => GateResult.Of(run, noTestFails: false));

    public List<GateResult> Failures => Results.FindAll(gate => gate.Status == CheckStatus.Fail);

    /// <param name="more">Gates to run whatever the project's settings say now.</param>
    public void Run(IEnumerable<Gate> more)
    {
        var project = store.Read();
        GateOperations.RequireValidConfig(project);

        // An idle MSBuild node would keep a scratch worktree's files locked.
        var environment = new GateEnvironment { Variables = { ["MSBUILDDISABLENODEREUSE"] = "1" } };
        var runner = new GateRunner(store.Root, store.Context) { Environment = environment };
        var gates = GateDetection.For(project, store.Context).Concat(more).DistinctBy(gate => (gate.Run, gate.Cwd));
        runs = [.. gates.Select(gate => runner.Run(gate))];
    }

    /// <summary>This is what makes a requirement verified again after a merge.</summary>
    public void StageReceipt(FileStore files)
    {
        var project = new ProjectView(files);
        var tree = store.OpenWorkTree();
        var receipt = new Receipt(ReceiptKind.Validation)
        {
            At = EvidenceLog.TimeOf(store.Context),
            Commit = tree.Git.Head,
            Fingerprint = tree.Fingerprint(tree.Hashes()),
            Result = Failures.Count == 0 ? Verdict.Pass : Verdict.Fail,
            Runs = runs.ConvertAll(run => RunRecord.Of(run, run.Passed)),
            Requirements = new RequirementOutcomes(project, tree, new Traceability(project)).Of(runs, unreached: []),
            Sessions = StandingOutcomes.CountSessions(project, validated: null),
        };
        var json = JsonSerializer.SerializeToNode(receipt, EvidenceJsonContext.Default.Receipt);
        files.Write(StandingOutcomes.MergedPath(store.Root), JsonFormatter.Format(json, null) + "\n");
    }
}
