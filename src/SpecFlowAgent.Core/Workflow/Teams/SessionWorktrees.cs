using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository.Worktrees;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>
/// Gives a session a checkout of its own, on the branch <c>spec/ID</c>, and takes it away once that is merged.
/// </summary>
internal sealed class SessionWorktrees(TeamProject team)
{
    public string PathOf(SessionId id) => team.Worktrees.PathFor(id.Text);

    public Checkout CheckoutOf(SessionId id) =>
        team.Branches.ThisCheckout() with
        {
            Id = Checkout.IdOf(team.Worktrees.ProjectIn(PathOf(id)).Directory),
            Branch = TeamProject.BranchFor(id),
        };

    public List<Worktree> List() =>
        team.Worktrees.List().FindAll(worktree => SessionOf(worktree) is { } id && worktree.Path == PathOf(id));

    public static SessionId? SessionOf(Worktree worktree) =>
        worktree.Branch?.Split('/') is ["spec", var id] ? SessionId.Parse(id) : null;

    /// <summary>A worktree starts from the default branch's last commit, so that has to have the session.</summary>
    public void RequireCommitted(ProjectView project, SessionId id)
    {
        var git = team.Store.OpenWorkTree().Git;
        var tip = team.RequireDefaultTip();
        var hasStub = project.FindStub(id) is not { IsWritten: true } stub || git.Has(tip, stub.Path);
        if (!hasStub || !git.Has(tip, project.Root.SpecPath($"{TeamEntries.FolderName}/README.md")))
        {
            throw SpecException.Refused(
                "plan-not-committed",
                $"The last commit of {team.DefaultBranch} lacks team mode or {id}, and a worktree starts from there.",
                $"Commit {project.Root.SpecDir} on {team.DefaultBranch}, then run the command again."
            );
        }
    }

    /// <summary>Makes the worktree unless it is there, and starts the session in it unless that is complete.</summary>
    /// <returns>Null if the session is complete there.</returns>
    public WriteResult<StartedSession>? Open(SessionId id, bool isForRun)
    {
        var path = PathOf(id);
        var store = team.StoreIn(path);

        // While this is there, the worktree is only half made, and nobody has worked in it.
        var unfinished = team.Worktrees.InGitFolder($"making-{id}");
        var needsSetup = team.Worktrees.InGitFolder($"setup-{id}");
        if (File.Exists(unfinished))
        {
            team.Worktrees.Discard(path);
        }

        if (!Directory.Exists(path))
        {
            File.WriteAllText(unfinished, "");
            File.WriteAllText(needsSetup, "");
            File.Delete(RunMarkOf(id));
            if (isForRun)
            {
                File.WriteAllText(RunMarkOf(id), "");
            }

            team.Worktrees.Add(path, TeamProject.BranchFor(id), team.RequireDefaultTip());
            File.Delete(unfinished);
        }

        if (File.Exists(needsSetup))
        {
            team.SetUp(store);
            File.Delete(needsSetup);
        }

        return store.Read().IsCompleted(id) ? null : SessionStart.Run(store, id.Text, package: null);
    }

    /// <summary>Removes the worktrees of sessions that are complete and merged.</summary>
    /// <param name="isComplete">Whether the default branch has a session as complete.</param>
    /// <returns>What to say of those that were kept.</returns>
    public List<string> Prune(Predicate<SessionId> isComplete)
    {
        var remarks = new List<string>();
        var tip = team.RequireDefaultTip();
        foreach (var worktree in List().Where(each => SessionOf(each) is { } id && isComplete(id)))
        {
            var isHere =
                team.Worktrees.ProjectIn(worktree.Path).Directory == SymbolicLinks.Resolve(team.Store.Root.Directory);
            if ((isHere ? "this command runs in it" : team.Worktrees.TryRemove(worktree, tip)) is { } why)
            {
                remarks.Add($"The worktree {worktree.Path} is kept, since {why}.");
            }
        }

        return remarks;
    }

    /// <summary>Whether the session has a worktree that no run made.</summary>
    public bool BelongsToPerson(SessionId id) => Directory.Exists(PathOf(id)) && !File.Exists(RunMarkOf(id));

    private string RunMarkOf(SessionId id) => team.Worktrees.InGitFolder($"runs-{id}");
}
