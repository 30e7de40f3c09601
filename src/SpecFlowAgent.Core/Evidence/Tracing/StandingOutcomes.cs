using System.Text.Json;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>
/// How the tests of each requirement last did, unless a merge has since made code that no gate has seen.
/// </summary>
internal sealed class StandingOutcomes(ProjectView project, WorkTree tree)
{
    /// <summary>The receipt of the last run of the gates on a team's merged work.</summary>
    public static string MergedPath(ProjectRoot root) => root.SpecPath("team/merged.json");

    /// <summary>
    /// How many sessions' work is in the code, with this one's. Adopted ones may be recorded at any time.
    /// </summary>
    public static int CountSessions(ProjectView project, SessionId? validated) =>
        project.Completed.Count(id => id != validated && !project.Config.IsAdopted(id)) + (validated is null ? 0 : 1);

    /// <summary>Null if a merge has put them in doubt.</summary>
    public List<RequirementOutcome>? Find()
    {
        var (session, validation) = LastValidation();
        var merged = ReadMerged();
        var standing = new List<Receipt>();
        if (merged is not null && Stands(merged, CountSessions(project, validated: null)))
        {
            standing.Add(merged);
        }

        if (
            validation is not null
            && Stands(validation, CountSessions(project, session?.Id))
            && !WasMovedOntoOtherCode(session, validation)
        )
        {
            standing.Insert(session == project.Current ? 0 : standing.Count, validation);
        }

        if (standing.Count == 0)
        {
            return (validation ?? merged) is null ? [] : null;
        }

        return standing.OrderByDescending(receipt => receipt.At, StringComparer.Ordinal).First().Requirements ?? [];
    }

    private (Session? Session, Receipt? Validation) LastValidation()
    {
        var newestFirst = Enumerable.Reverse(project.LiveSessions);
        var own = newestFirst.Where(session =>
            project.IsCompleted(session.Id) || !project.Config.IsTeam || session == project.Current
        );
        foreach (var session in own.OrderBy(session => session.Id != project.State.CurrentSession))
        {
            if (new EvidenceLog(session).LastValidation is { } validation)
            {
                return (session, validation);
            }
        }

        return (null, null);
    }

    /// <summary>Whether two folds have met in the receipt, so that neither side's gates saw this code.</summary>
    public bool IsMergedInConflict() =>
        ConflictMarkers.IndexOfFirst(project.Files.TryReadText(MergedPath(project.Root)) ?? "") >= 0;

    public Receipt? ReadMerged()
    {
        if (IsMergedInConflict())
        {
            return null;
        }

        var path = MergedPath(project.Root);
        try
        {
            return project.Files.Read(path) is { } file
                ? JsonSerializer.Deserialize(file.Text, EvidenceJsonContext.Default.Receipt)
                : null;
        }
        catch (JsonException)
        {
            throw SpecException.Unreadable(
                "evidence-format",
                "This is not a receipt.",
                "Delete the file.",
                path,
                line: 1
            );
        }
    }

    /// <summary>The count shows other sessions that came by a rebase or a squash, and the history any merge.</summary>
    private bool Stands(Receipt receipt, int sessionsNow)
    {
        if (receipt.Sessions < sessionsNow)
        {
            return false;
        }

        return !MayBeMergedSince(receipt) || receipt.Fingerprint == tree.Fingerprint(tree.Hashes());
    }

    private bool MayBeMergedSince(Receipt receipt)
    {
        if (receipt.Commit is null || !tree.Git.IsRepository || tree.Git.Head is not { } head)
        {
            return false;
        }

        // A squash or a shallow clone hides the history. A receipt of the first release is taken at its word.
        if (CommitOf(receipt) is not { } commit)
        {
            return receipt.Sessions is not null;
        }

        var isMerging = tree.Git.ResolveCommit("MERGE_HEAD") is { } other && CodeChanges(head, other).Count > 0;
        return isMerging || tree.History.MergesSince(commit).Exists(JoinsCode);
    }

    /// <summary>
    /// Whether a rebase or a squash has put the session's commit on top of files that are not its own.
    /// </summary>
    private bool WasMovedOntoOtherCode(Session? session, Receipt validation)
    {
        if (session is null || !project.IsCompleted(session.Id) || CommitOf(validation) is not { } validatedOn)
        {
            return false;
        }

        if (
            tree.History.ParentOfLastChange(session.EvidencePath) is not { } parent
            || tree.History.IsAncestor(parent, validatedOn)
        )
        {
            return false;
        }

        var summary = project.Files.TryReadText(session.SummaryPath) ?? "";
        return CodeChanges(validatedOn, parent)
            .Exists(path =>
                !summary.Contains(project.FormatTitle(MarkdownText.InlineCode(path)), StringComparison.Ordinal)
            );
    }

    /// <summary>Whether a merge's code is that of none of its parents.</summary>
    private bool JoinsCode(string[] merge) => merge[1..].All(parent => CodeChanges(parent, merge[0]).Count > 0);

    private List<string> CodeChanges(string from, string to)
    {
        var roles = new FileRoles(project.Files);
        return tree.History.CodeChanges(from, to).FindAll(path => roles.Of(path) != FileRole.Document);
    }

    /// <summary>Null if it names none that this repository has.</summary>
    private string? CommitOf(Receipt receipt) =>
        receipt.Commit is not null && tree.Git.IsRepository && tree.Git.Head is not null
            ? tree.Git.ResolveCommit(receipt.Commit)
            : null;
}
