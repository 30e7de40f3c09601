using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary><c>spec prove</c>. It works in any git repository, and writes nothing there.</summary>
internal sealed class ProveOperation
{
    private readonly RunContext context;
    private readonly ProjectView? project;

    public ProveOperation(RunContext context)
    {
        this.context = context;
        var root = ProjectRoot.Find(context);
        if (root is not null && File.Exists(root.FullPath(root.SpecPath("state.json"))))
        {
            project = new ProjectStore(context, root).Read();
            GateOperations.RequireValidConfig(project);
        }

        Root = root ?? ChooseRootWithoutProject();
    }

    public ProjectRoot Root { get; }

    /// <param name="options">What to prove.</param>
    /// <param name="onRun">Told of each run as it starts.</param>
    public ProofResult Run(ProveOptions options, Action<string> onRun)
    {
        var gates = project is null
            ? GateDetection.WithoutProject(new FileStore(Root), context)
            : GateDetection.For(project, context);
        var tests = options.TestCommand is { } command
            ? [new Gate("test", UserInput.RequireCommand(command, "test command"))]
            : gates.FindAll(IsTestGate);
        var request = ReadWork(options.Base, TrialPlan.For(tests, gates) with { AllowsColour = project is null }) with
        {
            IsDeep = options.IsDeep,
            Reuse = options.IsFresh ? Reuse.Nothing : Reuse.Base,
            OnRun = onRun,
        };
        return Prover.Prove(Root, context, request);
    }

    private static bool IsTestGate(Gate gate) => gate.Tests ?? TestGates.LooksLikeTests(gate);

    private ProofRequest ReadWork(string? reference, TrialPlan plan)
    {
        var session = project is null || reference is not null ? null : WorkLookup.FindActiveWork(project);
        if (project is null || session is null)
        {
            return new ProofRequest(new WorkReader(Root, context).Since(reference), plan);
        }

        var store = new ProjectStore(context, Root);
        var work = SessionWork.Read(store, session);
        var changes = new SessionChanges(project, session, store.OpenWorkTree());
        return new ProofRequest(work, plan) { Tasks = SessionWork.FinishedTasks(project, session, work, changes) };
    }

    /// <summary>The top of the repository; or, if no tests are found there, the nearest folder that has some.</summary>
    private ProjectRoot ChooseRootWithoutProject()
    {
        var start = ProjectRoot.ForNewProject(context);
        if (!Directory.Exists(start.Directory))
        {
            throw SpecException.Usage("The folder given with -C does not exist.", "Check the path.");
        }

        var git = new Git(start, context);
        if (!git.IsRepository)
        {
            return start;
        }

        var top = start with { Directory = git.TopFolder };
        var folders = ProjectPath.FoldersUpFrom(git.Prefix.TrimEnd('/')).Prepend("");
        var roots = folders.Select(folder => top with { Directory = top.FullPath(folder) });
        return roots.FirstOrDefault(root =>
            GateDetection.WithoutProject(new FileStore(root), context).Exists(IsTestGate)
        ) ?? top;
    }
}
