using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>
/// The gates and checks that passed on one state of the code, and so need not run again. It is kept in <c>.local</c>.
/// </summary>
/// <param name="Fingerprint">The tool's version, and the work tree after they ran.</param>
/// <param name="Gates">The gates that passed.</param>
/// <param name="Checks">The commands of the checks that passed.</param>
/// <param name="Rewritten">The files that the gates rewrite on each run.</param>
internal sealed record PassedRuns(string Fingerprint, List<GateRun> Gates, List<string> Checks, List<string> Rewritten)
{
    /// <summary>Whether the proof's runs stand too.</summary>
    public bool HasProof { get; set; }

    public static PassedRuns None(Dictionary<string, string> hashes) =>
        new($"{ToolInfo.Version} {WorkTree.ExactFingerprint(hashes)}", Gates: [], Checks: [], Rewritten: []);

    /// <summary>What stands for this state of the work tree.</summary>
    public static PassedRuns Load(ProjectRoot root, SessionId session, Dictionary<string, string> hashes)
    {
        var none = None(hashes);
        var saved = new LocalFiles(root).Load(NameFor(session), PassedRunsJsonContext.Default.PassedRuns);
        return saved?.Fingerprint == none.Fingerprint ? saved : none;
    }

    /// <summary>
    /// A gate that looks at the plan is never taken as passed, since the plan is no part of the fingerprint.
    /// </summary>
    public GateRun? Find(Gate gate, ProjectRoot root)
    {
        var readsPlan =
            gate.Run.Contains(root.SpecDir, StringComparison.Ordinal)
            || ShellSyntax.SplitCommands(gate.Run).Exists(command => command.Split(' ').Contains("spec"));
        return readsPlan ? null : Gates.Find(run => run.Gate == gate);
    }

    public void Save(ProjectRoot root, SessionId session) =>
        new LocalFiles(root).Save(NameFor(session), this, PassedRunsJsonContext.Default.PassedRuns);

    private static string NameFor(SessionId session) => $"sessions/{session}/passed.json";
}
