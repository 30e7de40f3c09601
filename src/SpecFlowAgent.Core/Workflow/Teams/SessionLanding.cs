using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Repository.Worktrees;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>
/// <c>spec session land</c>. The merge, the gates and the fold happen in a worktree of their own, and the default
/// branch
/// moves only to the very commit that passed. It pushes nothing.
/// </summary>
internal sealed class SessionLanding(TeamProject team)
{
    /// <summary>Held while the default branch's files change, for a caller that reads them on other threads.</summary>
    public Lock CheckoutLock { get; init; } = new();

    private ProjectStore Store => team.Store;

    /// <param name="asked">The session or the branch; null for this branch's, or else the only finished one.</param>
    public LandedSession Run(string? asked)
    {
        using var oneAtATime = team.Worktrees.Lock("landing");
        var mover = new DefaultBranchMover(team);
        mover.FinishInterruptedMove();
        var tip = team.RequireDefaultTip();
        if (new BranchChoice(team).Choose(tip, asked) is not { } branch)
        {
            return AlreadyLanded(asked, tip);
        }

        mover.RequireUpToDate();
        var warnings = CheckCheckout(branch);

        var deleted = team.Branches.FilesOf(tip, branch.Commit, 'D').FindAll(path => !Store.Root.IsInSpecDir(path));
        var ids = branch.Sessions.ConvertAll(id => id.Text);
        var result = new LandedSession(
            ids,
            branch.Name,
            team.DefaultBranch,
            Commit: null,
            Gates: [],
            deleted,
            warnings
        );
        if (Store.Context.DryRun)
        {
            return result;
        }

        var path = team.Worktrees.PathFor("landing");
        try
        {
            team.Worktrees.Discard(path);
            team.Worktrees.Add(path, branch: null, tip);
            var merge = new TrialMerge(team, team.StoreIn(path), branch);
            var commit = merge.Run();
            lock (CheckoutLock)
            {
                mover.Move(tip, commit);
            }

            var kept = new SessionWorktrees(team).Prune(merge.IsComplete);
            return result with
            {
                Commit = commit,
                Gates = merge.Gates,
                Remarks = [.. warnings, .. merge.Remarks, .. kept],
            };
        }
        finally
        {
            // Also after Ctrl-C, when the command's own context would start no process.
            new WorktreeSet(Store.Root, Store.Context with { Cancellation = default }).Discard(path);
        }
    }

    /// <summary>Only a commit lands, so what its checkout has done since must not go unnoticed.</summary>
    private List<string> CheckCheckout(FinishedBranch branch)
    {
        var checkout = team.Worktrees.List().Find(worktree => Branches.HeadsPrefix + worktree.Branch == branch.Ref);
        if (checkout is null || !Directory.Exists(checkout.Path))
        {
            return [];
        }

        var store = team.StoreIn(checkout.Path);
        if (store.Read().Current is { } current && branch.Sessions.Contains(current.Id))
        {
            throw SpecException.Refused(
                "session-in-progress",
                $"{current.Id} is open again in {checkout.Path}.",
                "Finish it there with `spec session complete --commit`, then run the command again."
            );
        }

        var isDirty = store.OpenWorkTree().Git.Changed().Count > 0;
        return isDirty ? [$"Warning: the uncommitted changes in {checkout.Path} are left out."] : [];
    }

    private LandedSession AlreadyLanded(string? asked, string tip)
    {
        var project = Store.Read();
        var id = asked is null ? project.Completed.LastOrDefault() : WorkLookup.ResolveSessionId(project, asked);
        var tree = Store.OpenWorkTree();
        var isMerged =
            tree.Git.Head is { } head
            && tree.History.IsAncestor(head, tip)
            && !tree
                .Git.Changed()
                .Exists(path => TeamEntries.CompletedBy(path) is not null && project.Files.Exists(path));
        if (id is null || !project.IsSlotCompleted(id) || !isMerged || (asked is null && project.Current is not null))
        {
            throw SpecException.Refused(
                "nothing-to-land",
                $"No branch here has {(asked is null ? "a session" : id)} completed and committed.",
                "Run `spec session complete --commit` on its branch, or `git fetch` if that is someone else's."
            );
        }

        var isOnDefault = team.Branches.Current == team.DefaultBranch;
        List<string> remarks =
            isOnDefault && !Store.Context.DryRun ? new SessionWorktrees(team).Prune(project.IsSlotCompleted) : [];
        if (isOnDefault && TeamEntries.ReadAll(project.Files).Exists(entry => entry.Kind == TeamEntryKind.Completed))
        {
            remarks.Add("The books are not folded yet. Run `spec check --fix`, and commit what it writes.");
        }

        return new LandedSession([id.Text], Branch: null, team.DefaultBranch, tip, Gates: [], Deleted: [], remarks);
    }
}
