using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary>The <c>spec session</c> commands of team mode: claims and landing.</summary>
internal static class TeamCommands
{
    private const int ShortHashLength = 7;

    public static Verb BuildClaims() =>
        new Verb(
            "claims",
            "In a team: fetch the claims from the remote, and list who has which session",
            "spec session claims"
        ).Does(call => call.Answer(ClaimsOf(call).List(), PrintClaims));

    public static Verb BuildRelease()
    {
        var id = Verb.Required("ID", "The session");
        return new Verb(
            "release",
            "In a team: free a claimed session on the remote, whoever has it",
            "spec session release phase00-session02"
        )
            .With(id)
            .Writes(call => call.Answer(ClaimsOf(call).Release(call.Get(id)), PrintClaims));
    }

    public static Verb BuildLand()
    {
        var id = Verb.Optional("ID", "The session; by default this branch's, or else the only finished one");
        const string Description =
            "In a team: merge a finished branch if the gates pass on the result, and fold the books; nothing is pushed";
        return new Verb("land", Description, "spec session land")
            .With(id)
            .Writes(call => Land(call, call.Optional(id)));
    }

    private static SessionClaims ClaimsOf(CommandCall call) => new(TeamProject.Require(call.Store, "A claim"));

    private static CommandOutcome Land(CommandCall call, string? id) =>
        call.Answer(new SessionLanding(TeamProject.Require(call.Store, "Landing")).Run(id), PrintLanded);

    private static void PrintClaims(Printer printer, ClaimListing listing)
    {
        printer.Lines(listing.Remarks);
        printer.Lines(listing.Claims.Select(DescribeClaim).DefaultIfEmpty("No session is claimed."));
        printer.Lines(listing.Worktrees.Select(worktree => $"Worktree of {worktree.Branch}: {worktree.Path}"));
    }

    private static string DescribeClaim(SessionClaim claim) =>
        claim.Expires is { } time ? $"{claim}, until {time.UtcDateTime:yyyy-MM-dd HH:mm} UTC." : $"{claim}.";

    private static void PrintLanded(Printer printer, LandedSession landed)
    {
        var sessions = string.Join(", ", landed.Sessions);
        GateText.PrintResults(printer, landed.Gates);
        if (landed.Deleted.Count > 0)
        {
            printer.Lines($"It deletes {Words.CommaList(landed.Deleted)}.", style: TextStyle.Yellow);
        }

        printer.Lines(landed.Remarks);
        if (landed.Branch is null)
        {
            printer.Line($"{sessions} is on {landed.Onto} already.");
        }
        else if (landed.Commit is null)
        {
            printer.Line($"It would land {sessions} from {landed.Branch} on {landed.Onto}. Nothing was merged or run.");
        }
        else
        {
            var headline = $"Landed {sessions} on {landed.Onto} as {landed.Commit[..ShortHashLength]}.";
            printer.Line(new(headline, TextStyle.Green), " Nothing was pushed.");
        }
    }
}
