using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>
/// A new decision or rejection, which may overturn earlier decisions. In "Use SQLite instead of Postgres for tests",
/// SQLite is chosen, Postgres is given up, and tests are the purpose.
/// </summary>
internal sealed partial class ChangeOfMind(string sentence, bool isChoice)
{
    // Choosing one of a family gives up the others, even where the sentence does not name them.
    private static readonly string[] Families =
    [
        "postgres postgresql mysql mariadb sqlite mongodb mongo dynamodb oracle",
        "react vue angular svelte blazor htmx",
        "rest graphql grpc",
        "aws azure gcp heroku",
        "xunit nunit mstest",
        "jest vitest mocha",
        "npm yarn pnpm",
        "kafka rabbitmq sqs nats",
        "django flask fastapi",
        "stripe paypal adyen",
        "python typescript javascript rust java kotlin",
    ];

    private static readonly HashSet<string>[] FamilyTerms = Array.ConvertAll(Families, TermsOf);

    private readonly HashSet<string> chosen = TermsOf(GivenUp().Replace(sentence, ""));
    private readonly HashSet<string> givenUp = GivenUpIn(sentence, isChoice);
    private readonly HashSet<string> purpose = PurposeOf(sentence);
    private readonly bool isReversal = Reversal().IsMatch(sentence);

    public List<ExtractedItem> FindOverturned(List<ExtractedItem> decisions)
    {
        var overturned = decisions.FindAll(decision => Overturns(decision.Text));
        if (overturned.Count > 0)
        {
            return overturned;
        }

        // "Use SQLite instead" does not say instead of what, so it means the last decision.
        if (isChoice && isReversal && givenUp.Count == 0 && purpose.Count == 0)
        {
            return [.. decisions.TakeLast(1)];
        }

        return [];
    }

    private static HashSet<string> GivenUpIn(string sentence, bool isChoice)
    {
        var named = GivenUp().Match(sentence);
        if (named.Success)
        {
            return TermsOf(named.Groups["what"].Value);
        }

        if (isChoice)
        {
            return [];
        }

        // A rejection gives up whatever it speaks of.
        return TermsOf(Purpose().Replace(sentence, ""));
    }

    private static HashSet<string> PurposeOf(string text) => TermsOf(Purpose().Match(text).Groups["what"].Value);

    private static HashSet<string> TermsOf(string text)
    {
        var words = Filler().Replace(text, "").ToLowerInvariant();
        return [.. TextRanking.ExtractTerms(words).Where(term => term.Length > 1)];
    }

    private bool Overturns(string earlier)
    {
        var earlierChoice = TermsOf(GivenUp().Replace(Purpose().Replace(earlier, ""), ""));
        var earlierPurpose = PurposeOf(earlier);
        var isAnotherMatter = purpose.Count > 0 && earlierPurpose.Count > 0 && !purpose.Overlaps(earlierPurpose);
        if (isAnotherMatter)
        {
            return false;
        }

        if (givenUp.Overlaps(earlierChoice))
        {
            return true;
        }

        if (!isChoice)
        {
            return false;
        }

        // "SQLite for tests" after a plain "Postgres" is an exception to it, unless it says "instead".
        var isException = purpose.Count > 0 && earlierPurpose.Count == 0 && !isReversal;
        var hasSamePurpose = purpose.Count > 0 && purpose.SetEquals(earlierPurpose);
        return hasSamePurpose || (!isException && ChoosesRivalOf(earlierChoice));
    }

    private bool ChoosesRivalOf(HashSet<string> earlierChoice)
    {
        foreach (var family in FamilyTerms)
        {
            var earlierMembers = family.Intersect(earlierChoice).ToList();
            if (earlierMembers.Count > 0 && family.Overlaps(chosen) && !chosen.Overlaps(earlierMembers))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(
        @"\b(instead|on second thoughts?|changed? (my|our) mind|change of plan|scratch that)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Reversal();

    // The "Dapper" of "instead of Dapper" or of "switch from Dapper to Marten".
    [GeneratedRegex(
        @"\b(instead of|rather than|(switch\w*|mov\w+) from|, not|drop|scrap|ditch) "
            + "(?<what>[^,.;]+?)(?= to | for | because | and |[,.;]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GivenUp();

    // The "the cache" of "Redis for the cache".
    [GeneratedRegex(
        @"\b(for|as) (?!now\b)(?<what>[^,.;]+?)(?= instead| rather| because| since|[,.;]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Purpose();

    // Words that any decision has, and the reason given for it.
    [GeneratedRegex(
        @"\b(let['\u2019]?s|we|I|['\u2019]ll|will|us(e|ing)|go(ing)?|our|actually|ok(ay)?|then"
            + @"|decided|want|need|do(n['\u2019]?t)?|not|no|after all|because.*)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Filler();
}
