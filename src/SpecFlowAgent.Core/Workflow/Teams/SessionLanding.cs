using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Repository.Worktrees;
using SpecFlowAgent.Core.Text;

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

    /// <param name="asked">The session; null for this branch's, or else the only finished one.</param>
    public LandedSession Run(string? asked)
    {
        using var oneAtATime = team.Worktrees.Lock("landing");
        var tip = team.RequireDefaultTip();
        if (Choose(FinishedBranch.FindAll(team, tip), asked) is not { } branch)
        {
            return AlreadyLanded(asked, tip);
        }

        var deleted = team.Branches.FilesOf(tip, branch.Commit, 'D').FindAll(path => !Store.Root.IsInSpecDir(path));
        var ids = branch.Sessions.ConvertAll(id => id.Text);
        var result = new LandedSession(
            ids,
            branch.Name,
            team.DefaultBranch,
            Commit: null,
            Gates: [],
            deleted,
            Remarks: []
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
            MoveDefaultBranch(tip, commit);
            var kept = new SessionWorktrees(team).Prune(merge.IsComplete);
            return result with { Commit = commit, Gates = merge.Gates, Remarks = [.. merge.Remarks, .. kept] };
        }
        finally
        {
            // Also after Ctrl-C, when the command's own context would start no process.
            new WorktreeSet(Store.Root, Store.Context with { Cancellation = default }).Discard(path);
        }
    }

    private FinishedBranch? Choose(List<FinishedBranch> finished, string? asked)
    {
        var own = finished.Find(branch => branch.Ref == Branches.HeadsPrefix + team.Branches.Current);
        var isOnDefault = team.Branches.Current == team.DefaultBranch;
        if (asked is null && !isOnDefault)
        {
            return own;
        }

        var matches = asked is null ? finished : finished.FindAll(branch => branch.Completes(asked));
        if (own is not null && matches.Contains(own))
        {
            return own;
        }

        // Of branches that build on each other, the one with the fewest other sessions is meant; a local one before its
        // copy.
        var distinct = matches
            .DistinctBy(branch => string.Join(' ', branch.Sessions))
            .OrderBy(branch => branch.Sessions.Count)
            .ToList();
        if (distinct is [var first, var second, ..] && (asked is null || first.Sessions.Count == second.Sessions.Count))
        {
            throw SpecException.Refused(
                "several-branches",
                $"Several branches are finished: {Words.CommaList(distinct.Select(branch => branch.Name))}.",
                $"Name the session, as in `spec session land {first.Sessions[0]}`."
            );
        }

        return distinct.FirstOrDefault();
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

    private void MoveDefaultBranch(string from, string to)
    {
        // Ctrl-C must not leave the checkout half moved.
        var context = Store.Context with { Cancellation = default };
        var checkout = team.Worktrees.List().Find(worktree => worktree.Branch == team.DefaultBranch);
        string[] command = checkout is null
            ? ["update-ref", Branches.HeadsPrefix + team.DefaultBranch, to, from]
            : ["merge", "--quiet", "--ff-only", "--no-autostash", "--no-overwrite-ignore", "--no-squash", to];
        lock (CheckoutLock)
        {
            var result = new GitProcess(context, checkout?.Path ?? Store.Root.Directory).RunPlain(command, input: "");
            if (result is not ProcessResult.Succeeded)
            {
                throw SpecException.Refused(
                    "landing-failed",
                    $"The merged work passed, but {team.DefaultBranch} could not be moved to it:\n"
                        + GitProcess.DescribeFailure(result),
                    "Commit the changes that are in the way, then run the command again."
                );
            }
        }
    }
}
