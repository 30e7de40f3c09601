using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>Which finished branch is meant to land. It never guesses between two versions of one session.</summary>
internal sealed class BranchChoice(TeamProject team)
{
    private readonly GitHistory history = team.Store.OpenWorkTree().History;

    public FinishedBranch? Choose(string defaultTip, string? asked)
    {
        var finished = FinishedBranch.FindAll(team, defaultTip);
        if (finished.Find(branch => branch.Name == asked) is { } named)
        {
            return named;
        }

        var matches = asked is null ? finished : finished.FindAll(branch => branch.Completes(asked));
        if (matches.Find(branch => branch.Ref == Branches.HeadsPrefix + team.Branches.Current) is { } own)
        {
            var newer = matches.Find(branch => branch.Name == $"origin/{own.Name}" && IsBehind(own, branch));
            return newer is null ? own : throw Several([own, newer]);
        }

        if (asked is null && team.Branches.Current != team.DefaultBranch)
        {
            return null;
        }

        // Of branches that build on each other, the one with the fewest other sessions is meant.
        var candidates = matches
            .Where(branch => !IsOlderCopy(branch, matches))
            .DistinctBy(branch => branch.Commit)
            .OrderBy(branch => branch.Sessions.Count)
            .ToList();
        if (
            candidates is [var first, var second, ..]
            && (asked is null || first.Sessions.Count == second.Sessions.Count)
        )
        {
            throw Several(candidates);
        }

        return candidates.FirstOrDefault();
    }

    private static SpecException Several(List<FinishedBranch> branches) =>
        SpecException.Refused(
            "several-branches",
            $"Several branches are finished: {Words.CommaList(branches.Select(branch => branch.Name))}.",
            $"Name the one that is meant, as in `spec session land {branches[^1].Name}`."
        );

    private bool IsOlderCopy(FinishedBranch copy, List<FinishedBranch> all) =>
        all.Exists(local => copy.Name == $"origin/{local.Name}" && IsBehind(copy, local));

    private bool IsBehind(FinishedBranch branch, FinishedBranch other) =>
        branch.Commit != other.Commit && history.IsAncestor(branch.Commit, other.Commit);
}
