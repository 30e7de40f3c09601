using System.Text;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>Fits the parts of a brief into a number of tokens, by leaving out those of the lowest priority.</summary>
internal sealed class TokenBudget
{
    public const int Default = 4000;
    public const int DefaultToPlan = 6000;

    /// <summary>With no more tokens left than this, it is not worth counting further parts.</summary>
    private const int NegligibleRoom = 8;
    private const int SeparatorTokens = 1;

    /// <summary>Under a smaller budget, the note on what was left out names only the sources.</summary>
    private const int MinBudgetToNameSections = 2000;
    private const int MaxNamesPerSource = 40;
    private const int MaxNameLength = 40;

    private readonly List<BriefPart> parts;
    private readonly HashSet<BriefPart> kept;
    private readonly int budget;
    private readonly Renderer render;

    private TokenBudget(List<BriefPart> parts, int budget, Renderer render)
    {
        this.parts = parts;
        this.budget = budget;
        this.render = render;
        kept = [.. parts];
    }

    /// <summary>Makes the finished text from the text of each group and the note on what was left out.</summary>
    public delegate string Renderer(Dictionary<string, string> groups, string leftOut);

    /// <param name="parts">In the order they are printed.</param>
    /// <param name="budget">The most tokens that the text may have.</param>
    /// <param name="render">Is called several times, until its text fits.</param>
    public static FittedText Fit(IEnumerable<BriefPart> parts, int budget, Renderer render)
    {
        var redacted = parts.Select(part =>
            part with
            {
                Text = SecretScanner.Redact(part.Text.Trim()),
                Title = SecretScanner.Redact(part.Title),
                Lead = SecretScanner.Redact(part.Lead),
            }
        );
        var distinct = redacted.Where(part => part.Text.Length > 0).DistinctBy(part => (part.Group, part.Text));
        return new TokenBudget([.. distinct], budget, render).Fit();
    }

    private static string JoinGroup(IEnumerable<BriefPart> group)
    {
        var text = new StringBuilder();
        BriefPart? previous = null;
        foreach (var part in group)
        {
            var withHeading = HeadingFor(part, previous) + part.Text;
            if (text.Length > 0)
            {
                var isListItem = withHeading.StartsWith("- ", StringComparison.Ordinal);
                text.Append(isListItem ? "\n" : "\n\n");
            }

            text.Append(withHeading);
            previous = part;
        }

        return text.ToString();
    }

    /// <summary>The title and the lead, as far as the part before has not given them.</summary>
    private static string HeadingFor(BriefPart part, BriefPart? previous)
    {
        var lead = part.Lead.Length > 0 ? $"{part.Lead}\n" : "";
        if (part.Title.Length == 0 || (part.Title == previous?.Title && part.Lead == previous.Lead))
        {
            return "";
        }

        return part.Title == previous?.Title && lead.Length > 0 ? lead : $"### {part.Title}\n{lead}";
    }

    private static Omission ToOmission(IGrouping<string, BriefPart> source)
    {
        var names = source.Select(part => SecretScanner.Redact(part.Name)).Where(name => name.Length > 0);
        return new Omission(source.Key, [.. names.Distinct()]);
    }

    private FittedText Fit()
    {
        var whole = Compose();
        if (TokenCounter.FitsBudget(whole.Text, budget))
        {
            return whole;
        }

        var room = KeepOnlyRequired();
        var optional = KeepWhatFits(room);

        // Headings and the closing note cost a little more than was reckoned, so the finished text is what counts.
        var fitted = Compose();
        while (TokenCounter.Count(fitted.Text) > budget)
        {
            kept.Remove(optional.Pop());
            fitted = Compose();
        }

        return fitted;
    }

    /// <returns>How many tokens that leaves.</returns>
    private int KeepOnlyRequired()
    {
        kept.RemoveWhere(part => !part.IsRequired);
        var needed = TokenCounter.Count(Compose().Text);
        if (needed > budget)
        {
            throw SpecException.Refused(
                "budget-too-small",
                $"The task and the hard constraints alone need {needed} tokens, and they are never dropped.",
                $"Pass --budget {needed} or more."
            );
        }

        return budget - needed;
    }

    /// <returns>The parts that were taken back in, the least important on top.</returns>
    private Stack<BriefPart> KeepWhatFits(int room)
    {
        var taken = new Stack<BriefPart>();
        var headings = new HashSet<(string Group, string Title, string Lead)>();
        foreach (var part in LeftOutByPriority())
        {
            if (room <= NegligibleRoom)
            {
                break;
            }

            var heading = (part.Group, part.Title, part.Lead);
            var text = headings.Contains(heading) ? part.Text : HeadingFor(part, previous: null) + part.Text;
            var cost = TokenCounter.Count(text) + SeparatorTokens;
            if (cost <= room)
            {
                room -= cost;
                headings.Add(heading);
                taken.Push(part);
                kept.Add(part);
            }
        }

        return taken;
    }

    private List<BriefPart> LeftOutByPriority() => [.. parts.Except(kept).OrderByDescending(part => part.Priority)];

    private FittedText Compose()
    {
        var keptByGroup = parts.Where(kept.Contains).GroupBy(part => part.Group);
        var groups = keptByGroup.ToDictionary(group => group.Key, JoinGroup);
        var omissions = LeftOutByPriority().GroupBy(part => part.Source).Select(ToOmission).ToList();
        var note = string.Join('\n', omissions.Select(NoteLine));
        return new FittedText(render(groups, note), budget, groups, omissions);
    }

    private string NoteLine(Omission omission)
    {
        if (omission.Sections.Count == 0 || budget < MinBudgetToNameSections)
        {
            return $"- {omission.Source}";
        }

        var names = omission.Sections.Select(name => Words.Truncate(name, MaxNameLength));
        return $"- {omission.Source}: {Words.CommaList(names, MaxNamesPerSource)}";
    }
}
