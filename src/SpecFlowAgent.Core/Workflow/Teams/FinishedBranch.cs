using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>A branch that completes sessions which the default branch does not have.</summary>
/// <param name="Ref">Its full name.</param>
/// <param name="Commit">Its tip.</param>
/// <param name="Sessions">Those that it completes.</param>
internal sealed record FinishedBranch(string Ref, string Commit, List<SessionId> Sessions)
{
    public string Name => Ref.Split('/', 3)[^1];

    /// <summary>Local ones first.</summary>
    public static List<FinishedBranch> FindAll(TeamProject team, string defaultTip)
    {
        var git = team.Store.OpenWorkTree().Git;
        var folder = team.Store.Root.SpecPath(TeamEntries.FolderName);
        var found = new List<FinishedBranch>();
        foreach (
            var name in team
                .Branches.NotMergedInto(defaultTip)
                .Where(name => !name.EndsWith("/HEAD", StringComparison.Ordinal))
        )
        {
            var added = team
                .Branches.FilesOf(defaultTip, name, 'A')
                .Where(path => ProjectPath.FolderOf(path) == folder);

            // A squash or a rebase brings a branch's entries without its commits.
            var unmerged = added.Where(path =>
                TeamEntries.CompletedBy(path) is not null && !team.Branches.EverHad(defaultTip, path)
            );
            var sessions = unmerged.Select(TeamEntries.CompletedBy).OfType<SessionId>().Distinct().ToList();
            if (sessions.Count > 0 && git.ResolveCommit(name) is { } commit)
            {
                found.Add(new FinishedBranch(name, commit, sessions));
            }
        }

        return found;
    }

    /// <summary>Whether one of its sessions has this id, starts with it, or has it as its name or number.</summary>
    public bool Completes(string asked) =>
        Sessions.Exists(id =>
            id.Text == asked
            || id.Text.StartsWith(asked + "-", StringComparison.Ordinal)
            || id.Name == asked
            || id.Label.TrimStart('0') == asked.TrimStart('0')
        );
}
