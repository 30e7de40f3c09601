using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// The second step of a validation: what the rules may look at. A rule runs no command and writes nothing.
/// </summary>
internal sealed class ValidationFacts(ProjectView project, Session session, ValidationRun run)
{
    /// <summary>
    /// The plan and its settings. <c>Project.Files</c> reads any file of the project, and <c>Project.Root</c> gives
    /// its full path.
    /// </summary>
    public ProjectView Project => project;

    /// <summary>The session or quick task that is being validated.</summary>
    public Session Session => session;

    public TaskList Tasks => run.Tasks;

    /// <summary>The session's receipts, without the one for this validation.</summary>
    public EvidenceLog Log { get; } = new(session);

    public Traceability Traceability { get; } = new(project) { CurrentClaims = run.Proof?.Claims };

    /// <summary>Null where proof is off, or a gate failed.</summary>
    public ProofResult? Proof => run.Proof;

    /// <summary>
    /// The last validation of the work before this one: the last completed session, or else a quick task.
    /// </summary>
    public Receipt? PreviousValidation => field ??= FindPreviousValidation();

    /// <summary>The gates that ran.</summary>
    public List<Gate> Gates => run.Gates;

    /// <summary>Those, and the gates of the packages that the session does not reach.</summary>
    public List<Gate> AllGates => run.AllGates;

    /// <summary>What changed in the work tree during the last run of the gates.</summary>
    public UnsettledFiles Unsettled => run.Unsettled;

    public List<GateRun> GateRuns => run.GateRuns;

    /// <summary>The result of checking each box that was ticked without a receipt.</summary>
    public List<TaskVerification> HandTicks => run.HandTicks;

    /// <summary>The files that the session changed, and those that its plan names.</summary>
    public SessionChanges Changes => run.Changes;

    /// <summary>The one monorepo package that the session belongs to, or none. Receipts store it as a list.</summary>
    public List<string> Packages => field ??= project.PackageScopeOf(session).Single is { } package ? [package] : [];

    /// <summary>Of the lines that the session added, those with non-ASCII text or a mark of unfinished code.</summary>
    public List<MarkedLine> AddedMarkedLines => field ??= [.. Changes.AddedMarkedLines()];

    /// <summary>The folders of a monorepo's packages that the session changed, and that are not registered.</summary>
    public List<string> NewPackages => field ??= FindNewPackages();

    /// <summary>Whether the project has a test, or has ever run one.</summary>
    public bool HasHadTests() => TaskVerifier.HasHadTests(project, Changes.Tree);

    /// <summary>Whether a missing file was removed on purpose, going by what a task or the spec says of it.</summary>
    public bool IsRemoval(string file, string description) => run.Verifier.IsRemoval(file, description);

    private Receipt? FindPreviousValidation()
    {
        var completed = project.Completed.TakeLast(1).Select(project.FindSession).OfType<Session>();
        var quick = project
            .QuickTracks.Where(track => track.Stage == QuickStage.Done)
            .Select(track => track.AsSession(project.Files));
        return completed
            .Concat(quick)
            .Select(earlier => new EvidenceLog(earlier).LastValidation)
            .MaxBy(receipt => receipt?.At);
    }

    private List<string> FindNewPackages()
    {
        if (project.State.Monorepo != true)
        {
            return [];
        }

        var folders = UnregisteredPackages.Find(project).Select(package => package.Path);
        return [.. folders.Where(folder => Changes.ChangedPaths.Exists(path => ProjectPath.IsIn(folder, path)))];
    }
}
