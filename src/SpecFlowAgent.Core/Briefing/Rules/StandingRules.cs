using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Briefing.Steps;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory.CarryForward;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Briefing.Rules;

/// <summary>
/// What the project's documents, its memory and its earlier sessions say for the work in hand, statement by statement.
/// All compete on one scale: where they are from, how much they read like a rule, and how well they match the work.
/// </summary>
internal sealed partial class StandingRules(BriefFacts facts)
{
    private const int MaxRecentSessions = 3;
    private const int MinDecisionLength = 40;

    private ProjectView Project => facts.Project;

    private int PhaseInHand => facts.Stub?.Id.Phase ?? Project.State.CurrentPhase ?? 0;

    /// <param name="printed">What the brief has already, and must not have twice.</param>
    /// <param name="remembered">The items of memory.</param>
    public List<BriefPart> Choose(List<BriefPart> printed, List<BriefPart> remembered)
    {
        List<BriefPart> parts =
        [
            .. Read(Tracker(), "Phase", BriefPriority.PhaseStatement, IsMoreThanBookkeeping),
            .. Read(Project.Prd, "PRD", BriefPriority.PrdStatement, HoldsNow),
            .. Read(facts.ReadDocument("PRD/PRD_UX.md"), "UX", BriefPriority.UxStatement, HoldsNow),
            .. Read(facts.ReadDocument(MemoryDocuments.ConventionsFileName), "Conventions", BriefPriority.Convention),
            .. SecurityStatements(),
            .. EarlierDecisions(),
            .. remembered,
            .. OtherConsiderations(),
        ];
        var subject = $"{facts.Subject} {facts.Stub?.Section("Deliverables")} {facts.Stub?.Section("Success")}";
        var ranked = BriefPart.RankByRelevance(parts, subject, BriefPriority.StatementBonus);
        return WithoutRepeats(ranked.FindAll(part => part.Priority >= BriefPriority.MinRelevant), printed);
    }

    private static List<BriefPart> Read(
        MarkdownFile? file,
        string group,
        double priority,
        Predicate<Statement>? isWanted = null
    )
    {
        if (file is null)
        {
            return [];
        }

        var statements = new StatementReader(file).ReadAll().FindAll(isWanted ?? (_ => true));
        var parts = statements.Zip(RuleSigns.WeighAll(statements), (statement, weight) =>
            new BriefPart(group, statement.Text, priority + weight, file.Path, statement.Chapter)
            {
                Title = statement.Title,
                Lead = statement.Lead,
            }
        );
        return [.. parts];
    }

    /// <summary>Of those with the same words, the one that ranks highest stays.</summary>
    private static List<BriefPart> WithoutRepeats(List<BriefPart> parts, List<BriefPart> printed)
    {
        var seen = printed.SelectMany(part => part.Text.Split('\n')).Select(WordsOf).ToHashSet();
        var firsts = parts
            .OrderByDescending(part => part.Priority)
            .Where(part => seen.Add(WordsOf(part.Text)))
            .ToHashSet();
        return parts.FindAll(firsts.Contains);
    }

    private static string WordsOf(string text) =>
        NotAWord().Replace(Marks().Replace(text, ""), " ").Trim().ToUpperInvariant();

    private static bool IsMoreThanBookkeeping(Statement statement) =>
        !Bookkeeping().IsMatch(statement.Chapter) && !statement.Text.StartsWith("**Status", StringComparison.Ordinal);

    private MarkdownFile? Tracker()
    {
        var folder = Project.FindPhaseFolder(PhaseInHand);
        return folder is null ? null : MarkdownFile.Read(Project.Files, folder.TrackerPath);
    }

    private bool HoldsNow(Statement statement)
    {
        if (statement.Chapter == RetiredRequirement.Section.Heading)
        {
            return false;
        }

        // What the PRD plans for another session is no rule for this one.
        var sessions = SessionNumber()
            .Matches(statement.Title)
            .Select(match => int.Parse(match.Groups[1].Value))
            .ToList();
        if (sessions.Count > 0 && facts.Stub is { } stub && !sessions.Contains(stub.Id.Number))
        {
            return false;
        }

        var named = PhaseNumber().Matches(statement.Title).Select(match => int.Parse(match.Groups[1].Value)).ToList();
        return named.Count == 0 || named.Contains(PhaseInHand);
    }

    private List<BriefPart> SecurityStatements()
    {
        var file = facts.ReadDocument(MemoryDocuments.SecurityFileName);
        bool IsFinding(Statement statement) => OpenFindings().IsMatch(statement.Title);

        return
        [
            .. Read(file, "Security", BriefPriority.OpenFinding, statement =>
                IsFinding(statement) && !IsPast(statement)
            ),
            .. Read(file, "Security", BriefPriority.SecurityStatement, statement =>
                !IsFinding(statement) && !IsPast(statement)
            ),
        ];
    }

    private static bool IsPast(Statement statement) => Past().IsMatch(statement.Title);

    /// <summary>Under headings of the user's own, which are no items of memory.</summary>
    private List<BriefPart> OtherConsiderations() =>
        Read(
            facts.ReadDocument(MemoryDocuments.ConsiderationsFileName),
            "Other considerations",
            BriefPriority.OtherConsideration,
            statement =>
                statement.IsListItem
                && !IsPast(statement)
                && !MemoryDocuments.Sections.Exists(section =>
                    statement.Title.Contains(section.Heading, StringComparison.OrdinalIgnoreCase)
                )
        );

    /// <summary>Those of the latest sessions, and of the ones that this one builds on.</summary>
    private IEnumerable<BriefPart> EarlierDecisions()
    {
        var required = facts.Stub?.Prerequisites.Select(prerequisite => prerequisite.Id).OfType<SessionId>() ?? [];
        var sessions = Project.Completed.TakeLast(MaxRecentSessions).Union(required).Select(Project.FindSession);
        foreach (var session in sessions.OfType<Session>())
        {
            var decisions = SessionEvents.ReadNotes(session).Where(note => note.Kind == PhaseEventKind.Decision);
            foreach (var decision in decisions.Where(IsWholeDecision))
            {
                yield return new BriefPart(
                    "Decided in earlier sessions",
                    $"- {decision.Text}",
                    BriefPriority.EarlierDecision,
                    $"{session.Path}/",
                    "Decisions"
                );
            }
        }
    }

    private static bool IsWholeDecision(PhaseEvent note) =>
        note.Text.Length >= MinDecisionLength && !Deliberation().IsMatch(note.Text);

    // A bullet, a number or a box, and the kind and the tag of an item of memory.
    [GeneratedRegex(@"^\s*([-*+]|\d+\.)\s+(\[[ xX]\] )?(\(\w+\) )?(\[P\d+\] )?")]
    private static partial Regex Marks();

    [GeneratedRegex(@"[\s*_`.,:;-]+")]
    private static partial Regex NotAWord();

    [GeneratedRegex(@"\bPhase[ _]?([0-9]{1,6})\b", RegexOptions.IgnoreCase)]
    private static partial Regex PhaseNumber();

    [GeneratedRegex(@"\bSession ([0-9]{1,3})[a-z]? *[:-]\s", RegexOptions.IgnoreCase)]
    private static partial Regex SessionNumber();

    // The sections that the tool, or Apex, keeps up to date in a tracker.
    [GeneratedRegex("^(Progress Tracker|Completed Sessions|Upcoming Sessions|Dependencies)$")]
    private static partial Regex Bookkeeping();

    [GeneratedRegex(@"\b(findings?|vulnerabilities|risks?|recommendations?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OpenFindings();

    [GeneratedRegex(@"\b(resolved|verified|closed|fixed|history)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Past();

    // What led up to a decision, and the options that were turned down.
    [GeneratedRegex(@"^\W*(Context|Options?|Alternatives?|Rationale)\b")]
    private static partial Regex Deliberation();
}
