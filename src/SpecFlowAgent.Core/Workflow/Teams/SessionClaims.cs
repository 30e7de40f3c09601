using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Repository.Claims;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>Takes, lists and gives back the claims on a team's sessions.</summary>
internal sealed class SessionClaims(TeamProject team)
{
    /// <summary>Finished work may wait for its review.</summary>
    private static readonly TimeSpan DoneLifetime = TimeSpan.FromDays(14);

    private RunContext Context => team.Store.Context;

    /// <summary>
    /// Says on the remote that this checkout's session is complete, open again or given up. It never fails the command.
    /// </summary>
    /// <returns>What the user should know.</returns>
    public static List<string> TryMark(ProjectStore store, SessionId id, ClaimState state)
    {
        if (store.Context.DryRun || TeamProject.Find(store) is not { } team)
        {
            return [];
        }

        try
        {
            return new SessionClaims(team).Mark(id, state) is { } other
                ? [$"Warning: {other}, who may be working on it too."]
                : [];
        }
        catch (SpecException error) when (error.Code is ClaimRefs.UnreachableCode or GitProcess.FailureCode)
        {
            var cause = error.Cause.Split('\n')[0].TrimEnd(':');
            return [$"Warning: its claim could not be updated, and holds until it expires. {cause}."];
        }
    }

    public static SpecException Taken(ProjectView project, SessionClaim claim)
    {
        var next = PlanOrder
            .OpenStubs(project)
            .FirstOrDefault(stub => stub.Id.Text != claim.Session && PlanOrder.IsFreeToStart(project, stub));
        var until = claim.Expires is { } time ? $", until {time.UtcDateTime:yyyy-MM-dd HH:mm} UTC" : "";
        var offer = next is null
            ? "No other session is free to start."
            : $"Take the next with `spec session start {next.Id}`.";
        var takeOver = claim.Expires is null ? "" : $"run `spec session release {claim.Session}`, then ";
        var pull = claim.State == ClaimState.Done ? "Once it is merged, `git pull` brings it. " : "";
        return SpecException.Refused(
            "session-claimed",
            $"{claim}{until}.",
            $"{pull}{offer} If they have given it up, {takeOver}start it by its id."
        );
    }

    /// <summary>Takes a session, or renews this checkout's claim on it. Fetch first.</summary>
    /// <returns>Null if it is ours now; else the claim that stands.</returns>
    public SessionClaim? TryTake(ProjectView project, SessionId id, Checkout by)
    {
        var isResumed = project.Current?.Id == id;
        bool MayReplace(SessionClaim old) =>
            !old.HoldsAt(Context.Now) || (old.By.Id == by.Id && (old.State == ClaimState.Held || isResumed));

        // It may have been claimed under the number that it had before.
        if (project.ClaimOn(id) is { Expires: not null } known && !MayReplace(known))
        {
            return known;
        }

        var claim = new SessionClaim(id.Text, ClaimState.Held, by, Context.Now.AddHours(team.Settings.ClaimHours));
        return team.Claims.TryWrite(claim, MayReplace);
    }

    public ClaimListing List()
    {
        var remarks = new List<string>();
        try
        {
            team.Claims.Fetch();
        }
        catch (SpecException error) when (error.Code == ClaimRefs.UnreachableCode)
        {
            remarks.Add($"Warning: these are the claims as they were last fetched. {error.Cause}");
        }

        return Describe(remarks);
    }

    /// <summary>Frees a session, whoever has it.</summary>
    public ClaimListing Release(string asked)
    {
        team.Claims.Fetch();
        var known = team.Claims.ReadKnown().FindAll(claim => claim.HoldsAt(Context.Now));
        var project = team.Store.Read();
        var id = known.Exists(claim => claim.Session == asked)
            ? asked
            : WorkLookup.ResolveSessionId(project, asked).Text;
        var formerIds = SessionId.Parse(id) is { } parsed ? project.FindStub(parsed)?.FormerIds ?? [] : [];
        if (
            known.Find(claim => claim.Session == id || formerIds.Exists(former => former.Text == claim.Session))
            is not { } held
        )
        {
            return Describe([$"Nobody holds {id}, so nothing changed."]);
        }

        if (Context.DryRun)
        {
            return Describe([$"It would be released: {held}."]);
        }

        if (
            team.Claims.TryWrite(held with { State = ClaimState.Released }, old => old == held) is { } newer
            && newer.HoldsAt(Context.Now)
        )
        {
            throw Taken(project, newer);
        }

        return Describe([$"Released {held.Session}, which {held.By} had. Their work is untouched."]);
    }

    /// <returns>The claim of someone else that stands in the way; else null.</returns>
    private SessionClaim? Mark(SessionId id, ClaimState state)
    {
        var by = team.Branches.ThisCheckout();
        if (!team.Claims.ReadKnown().Exists(claim => claim.Session == id.Text && claim.State != ClaimState.Released))
        {
            return null;
        }

        var lifetime = state == ClaimState.Held ? TimeSpan.FromHours(team.Settings.ClaimHours) : DoneLifetime;
        var marked = new SessionClaim(id.Text, state, by, Context.Now + lifetime);
        bool IsOurs(SessionClaim old) =>
            old.By.Id == by.Id
            || (old.By.Person == by.Person && old.By.Branch == by.Branch && by.Branch != team.DefaultBranch);
        bool IsReopened(SessionClaim old) => state == ClaimState.Held && old.State == ClaimState.Done;
        return team.Claims.TryWrite(marked, old => IsOurs(old) || IsReopened(old) || !old.HoldsAt(Context.Now));
    }

    private ClaimListing Describe(List<string> remarks)
    {
        var project = team.Store.Read();
        var claims = team
            .Claims.ReadKnown()
            .FindAll(claim =>
                claim.HoldsAt(Context.Now) && !(SessionId.Parse(claim.Session) is { } id && project.IsSlotCompleted(id))
            );
        return new ClaimListing(claims, new SessionWorktrees(team).List(), remarks);
    }
}
