using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary><c>spec session start</c>. In a team, the session is claimed before any work.</summary>
internal sealed class ClaimedStart(TeamProject team, StartRequest request)
{
    private readonly SessionWorktrees worktrees = new(team);

    private ProjectStore Store => team.Store;

    private bool Claims => !request.IsUnclaimed && !Store.Context.DryRun;

    public static WriteResult<StartedSession> Run(ProjectStore store, StartRequest request)
    {
        var team = request.InWorktree ? TeamProject.Require(store, "--worktree") : TeamProject.Find(store);
        return team is null
            ? SessionStart.Run(store, request.Session, request.Package)
            : new ClaimedStart(team, request).Run();
    }

    /// <summary>
    /// Chooses the session and claims it. With none named, one that another was quicker to get is passed over.
    /// </summary>
    public SessionId Claim()
    {
        if (Claims)
        {
            team.Claims.Fetch();
        }

        var lost = new HashSet<SessionId>();
        while (true)
        {
            var project = Store.Read();
            var id = Choose(project);
            var isChosenForUs = request.Session is null && id != project.Current?.Id;
            if (isChosenForUs && project.ClaimOn(id) is { } known)
            {
                throw SessionClaims.Taken(project, known);
            }

            var by = request.InWorktree ? worktrees.CheckoutOf(id) : team.Branches.ThisCheckout();
            if (!Claims || new SessionClaims(team).TryTake(project, id, by) is not { } other)
            {
                return id;
            }

            if (!isChosenForUs || !lost.Add(id))
            {
                throw SessionClaims.Taken(Store.Read(), other);
            }
        }
    }

    private WriteResult<StartedSession> Run()
    {
        var id = Claim();
        var remarks = Store
            .Read()
            .HeldByOthers.Where(claim => claim.Session != id.Text)
            .Select(claim => $"{claim}.")
            .ToList();
        if (request.IsUnclaimed)
        {
            remarks.Add("It is not claimed, so someone else may take it too. `spec session start` claims it later.");
        }

        var written = request.InWorktree ? StartInWorktree(id) : SessionStart.Run(Store, id.Text, request.Package);
        var started = written.Result with
        {
            Remarks = remarks.Count > 0 ? remarks : null,
            Worktree = request.InWorktree ? team.Worktrees.ProjectIn(worktrees.PathOf(id)).Directory : null,
        };
        return written with { Result = started };
    }

    private SessionId Choose(ProjectView project)
    {
        if (!request.InWorktree)
        {
            return SessionStart.Choose(Store, project, request.Session, request.Package);
        }

        var id = SessionStart.ChooseBesideCurrent(Store, project, request.Session, request.Package);
        worktrees.RequireCommitted(project, id);
        return id;
    }

    private WriteResult<StartedSession> StartInWorktree(SessionId id)
    {
        if (Store.Context.DryRun)
        {
            return Store.Write("spec session start", project => SessionStart.Stage(project, Store.Context, id));
        }

        return worktrees.Open(id, isForRun: false)
            ?? throw SpecException.Refused(
                "session-completed",
                $"{id} is complete in {worktrees.PathOf(id)}.",
                $"Run `spec session land {id}`."
            );
    }
}
