using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Briefing.Rules;

/// <summary>
/// Weighs how much a statement reads like a rule for every session, from its wording and from its neighbours. No
/// heading has to have any particular name.
/// </summary>
internal static partial class RuleSigns
{
    private const double BindingWeight = 1.25;
    private const double NeighbourWeight = 1.5;
    private const double TopicWeight = 0.75;
    private const double SectionTopicWeight = 1.25;
    private const double ProsePenalty = 0.75;
    private const double ExamplePenalty = 2.5;
    private const double CharactersPerPoint = 400;
    private const double MaxLengthPenalty = 0.75;

    /// <summary>From about -3 to 5, for each of a document's statements.</summary>
    public static List<double> WeighAll(List<Statement> statements)
    {
        var bindingShares = statements
            .GroupBy(statement => statement.Title)
            .ToDictionary(section => section.Key, section => section.Average(each => IsBinding(each) ? 1.0 : 0));
        return statements.ConvertAll(statement =>
            Weigh(statement) + (NeighbourWeight * bindingShares[statement.Title])
        );
    }

    private static bool IsBinding(Statement statement) =>
        statement.IsCode ? Command().IsMatch(statement.Text) : Binding().IsMatch($"{statement.Lead}\n{statement.Text}");

    private static double Weigh(Statement statement)
    {
        var weight = -Math.Min(MaxLengthPenalty, statement.Text.Length / CharactersPerPoint);
        if (IsBinding(statement))
        {
            weight += BindingWeight;
        }
        else if (!statement.IsListItem)
        {
            weight -= statement.IsCode ? ExamplePenalty : ProsePenalty;
        }

        if (Topic().IsMatch(statement.Text) || Command().IsMatch(statement.Text))
        {
            weight += TopicWeight;
        }

        if (Topic().IsMatch($"{statement.Title} {statement.Lead}"))
        {
            weight += SectionTopicWeight;
        }

        return weight;
    }

    // A word of obligation, an order, or a limit in figures.
    [GeneratedRegex(
        @"\b(must|shall|should|never|always|only|every|each|all|no|not|cannot|don't|required?s?|forbidden|avoid)\b"
            + @"|\b(at (least|most)|within|under|below|minimum|maximum)\b|[<>\u2264\u2265]=? ?\d"
            + @"|^\W*(\*\*[^*]+\*\*:? *)?"
            + @"(use|keep|maintain|preserve|prefer|ensure|follow|respect|treat|run|validate)\b",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Binding();

    // What holds for every session: when work is done, what constrains it, and what has been decided.
    [GeneratedRegex(
        @"\b(done|criteria|acceptance|checklist|quality|tests?\b|testing|coverage|lint|commands?\b|tool(s|ing)\b"
            + @"|constraint|non-?functional|rules?\b|principle|polic(y|ies)|standard|anti-?pattern|avoid|decisions?\b"
            + @"|secur|secret|credential|auth[eo]?|priva|personal data|complian|accessib|wcag|keyboard|contrast"
            + @"|screen reader|reduced.motion|performan|latency|reliab|compatib|error handling)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Topic();

    [GeneratedRegex(
        @"(^|`)(\$ )?(npm|npx|pnpm|yarn|bun|dotnet|make|just|cargo|go|uv|poetry|pytest|ruff|mvn|gradle"
            + @"|\./[\w./-]+)( \w|`|$)",
        RegexOptions.Multiline
    )]
    private static partial Regex Command();
}
