using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Repository;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>Moves the local default branch to a commit that has passed, and its checkout with it.</summary>
internal sealed class DefaultBranchMover(TeamProject team)
{
    private const string FailureCode = "landing-failed";

    /// <summary>It names both commits for as long as git is moving the branch.</summary>
    private string Journal => team.Worktrees.InGitFolder("moving");

    /// <summary>Books folded on a branch that lags would conflict with the remote's.</summary>
    public void RequireUpToDate()
    {
        var tree = team.Store.OpenWorkTree();
        var remote = $"origin/{team.DefaultBranch}";
        var fetched = tree.Git.ResolveCommit($"refs/remotes/{remote}");
        if (fetched is not null && !tree.History.IsAncestor(fetched, team.RequireDefaultTip()))
        {
            throw SpecException.Refused(
                "default-branch-behind",
                $"{team.DefaultBranch} is behind {remote}.",
                $"Run `git pull` on {team.DefaultBranch}, then run the command again."
            );
        }
    }

    public void Move(string from, string to)
    {
        File.WriteAllLines(Journal, [from, to]);
        var failure = TryMove(from, to);
        File.Delete(Journal);
        if (failure is not null)
        {
            throw SpecException.Refused(
                FailureCode,
                $"The merged work passed, but {team.DefaultBranch} could not be moved to it:\n{failure}",
                "Commit the changes that are in the way, then run the command again."
            );
        }
    }

    public void FinishInterruptedMove()
    {
        if (!File.Exists(Journal) || team.Store.Context.DryRun)
        {
            return;
        }

        var commits = File.ReadAllLines(Journal);
        if (commits is [var from, var to] && from == team.RequireDefaultTip() && TryMove(from, to) is { } failure)
        {
            throw SpecException.Refused(
                FailureCode,
                $"A landing was cut off while it moved {team.DefaultBranch} to {to}, which had passed:\n{failure}",
                "If no git is running, delete the .lock files in .git and the half-written files that git names. "
                    + "Then run the command again."
            );
        }

        File.Delete(Journal);
    }

    /// <returns>What git said, if it failed.</returns>
    private string? TryMove(string from, string to)
    {
        // Ctrl-C must not leave the checkout half moved.
        var context = team.Store.Context with { Cancellation = default };
        var checkout = team.Worktrees.List().Find(worktree => worktree.Branch == team.DefaultBranch);
        string[] command = checkout is null
            ? ["update-ref", Branches.HeadsPrefix + team.DefaultBranch, to, from]
            : ["merge", "--quiet", "--ff-only", "--no-autostash", "--no-overwrite-ignore", "--no-squash", to];
        var result = new GitProcess(context, checkout?.Path ?? team.Store.Root.Directory).RunPlain(command, input: "");
        return result is ProcessResult.Succeeded ? null : GitProcess.DescribeFailure(result);
    }
}
