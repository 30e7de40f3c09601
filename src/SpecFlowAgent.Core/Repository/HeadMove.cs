using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Repository;

/// <summary>An entry of the reflog: where HEAD went, and git's word on why. Git does not translate that.</summary>
internal sealed partial record HeadMove(string Commit, string Subject)
{
    /// <summary>Whether the commit was made in this checkout.</summary>
    public bool IsOwnCommit => OwnCommit().IsMatch(Subject);

    /// <summary>The revision that a merge, a pull or a rebase brought in; null for any other move.</summary>
    public string? BroughtIn
    {
        get
        {
            if (TakesOver().IsMatch(Subject))
            {
                return Commit;
            }

            return Merges().IsMatch(Subject) ? $"{Commit}^2" : null;
        }
    }

    [GeneratedRegex(@"^(commit( \((amend|initial)\))?|cherry-pick|revert|am|[^:]*\((pick|squash|fixup|continue)\)):")]
    private static partial Regex OwnCommit();

    [GeneratedRegex(@"^(merge|pull)\b[^:]*: Fast-forward|^(rebase|pull)\b[^:]*\(start\):")]
    private static partial Regex TakesOver();

    [GeneratedRegex(@"^(merge|pull)\b[^:]*: Merge made|^commit \(merge\):")]
    private static partial Regex Merges();
}
