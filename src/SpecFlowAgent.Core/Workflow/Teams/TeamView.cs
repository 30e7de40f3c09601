using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Repository.Claims;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>
/// Lays a team's entries over its books in memory, so that every command sees them as if they were folded.
/// </summary>
internal static class TeamView
{
    /// <summary>A project of one person pays only for a search of its settings.</summary>
    public static bool IsTeam(FileStore files)
    {
        var path = files.Root.SpecPath("config.json");
        return files.TryReadText(path)?.Contains("\"team\"", StringComparison.Ordinal) == true
            && new ProjectConfig(files.Read(path)).IsTeam;
    }

    /// <returns>What reads the claims of others.</returns>
    public static Lazy<List<SessionClaim>> Stage(FileStore files, RunContext context)
    {
        var entries = TeamEntries.ReadAll(files);
        var branches = new Branches(files.Root, context);
        List<TeamEntry> started = [];
        files.DeferBooks();
        if (entries.Count > 0)
        {
            files.EditBooks(() =>
                new EntryReplay(files, entries).Stage(project =>
                {
                    started = FindUnderWay(project, entries);
                    return FindOwn(project, started, branches)?.SessionId;
                })
            );
        }

        return new Lazy<List<SessionClaim>>(() => ReadOthersClaims(files.Root, context, started, branches));
    }

    /// <summary>The entries that started a session which is neither complete nor abandoned.</summary>
    public static List<TeamEntry> FindUnderWay(ProjectView project, List<TeamEntry> entries)
    {
        var started = new List<TeamEntry>();
        foreach (var entry in entries)
        {
            if (entry is { Kind: TeamEntryKind.Started, SessionId: { } id } && !project.IsCompleted(id))
            {
                started.Add(entry);
            }
            else if (entry.Kind is TeamEntryKind.Abandoned or TeamEntryKind.Reopened)
            {
                started.RemoveAll(earlier =>
                    earlier.Session == entry.Session && (entry.By is null || earlier.By?.Id == entry.By.Id)
                );
            }
        }

        return started.FindAll(entry =>
            entry.SessionId is { } id && project.SessionAt(id).Exists && !project.IsSlotCompleted(id)
        );
    }

    /// <summary>
    /// A session belongs to its branch, in any checkout. Everyone has the default branch, so there the checkout counts
    /// too. A branch that is made in mid-session takes the session along.
    /// </summary>
    private static TeamEntry? FindOwn(ProjectView project, List<TeamEntry> started, Branches branches)
    {
        if (started.Count == 0)
        {
            return null;
        }

        var branch = branches.Current ?? "";
        var checkout = Checkout.IdOf(project.Root.Directory);
        if (branch == branches.Default(project.Config.Team))
        {
            return started.FindLast(entry => entry.By?.Branch == branch && entry.By.Id == checkout);
        }

        return started.FindLast(entry => entry.By?.Branch == branch && (branch.Length > 0 || entry.By.Id == checkout))
            ?? started.FindLast(entry => entry.By?.Id == checkout);
    }

    /// <summary>As they were last fetched. Work that was begun without a claim counts once its entry is here.</summary>
    private static List<SessionClaim> ReadOthersClaims(
        ProjectRoot root,
        RunContext context,
        List<TeamEntry> started,
        Branches branches
    )
    {
        var claims = branches.IsRepository ? new ClaimRefs(root, context, new TeamSettings()).ReadKnown() : [];
        foreach (var entry in started)
        {
            if (entry is { Session: { } session, By: { } by } && !claims.Exists(claim => claim.Session == session))
            {
                claims.Add(new SessionClaim(session, ClaimState.Held, by, Expires: null));
            }
        }

        var checkout = Checkout.IdOf(root.Directory);
        bool IsOwn(SessionClaim claim) =>
            claim.State == ClaimState.Held && claim.By.Id == checkout && claim.By.Branch == (branches.Current ?? "");
        return claims.FindAll(claim => claim.HoldsAt(context.Now) && !IsOwn(claim));
    }
}
