using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>Finds goals, decisions and the like by their English wording, with no model.</summary>
internal static partial class ProposalRules
{
    private const int LongestSentence = 400;

    // Choosing one of a family gives up the others, even where the sentence does not name them.
    private static readonly string[][] Families = Array.ConvertAll(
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
        ],
        family => family.Split(' ')
    );

    public static List<ExtractedItem> Of(List<Message> messages)
    {
        List<ExtractedItem> found = [];
        foreach (var (index, message) in messages.Index())
        {
            var isAgreed =
                messages.ElementAtOrDefault(index + 1) is { IsUser: true } reply && Assent().IsMatch(reply.Text);
            foreach (var (label, sentence) in Sentences(message.Text))
            {
                var kind = label
                    ?? (
                        message.IsUser ? KindOf(sentence, found)
                        : isAgreed && Recommendation().IsMatch(sentence) ? "decision"
                        : null
                    );
                if (kind is not null && !found.Exists(earlier => earlier.Text == sentence))
                {
                    var replaced = kind is "decision" or "rejected"
                        ? Overturned(found.FindAll(earlier => earlier.Kind == "decision"), sentence, kind == "decision")
                        : [];
                    found.RemoveAll(replaced.Contains);
                    found.Add(
                        new(
                            kind,
                            sentence,
                            index + 1,
                            [.. replaced.SelectMany(earlier => earlier.Replaces.Append(earlier.Text))]
                        )
                    );
                }
            }
        }

        return found;
    }

    private static string? KindOf(string sentence, List<ExtractedItem> found) =>
        Doubt().IsMatch(sentence) ? "question"
        : sentence.EndsWith('?') ? null
        : Rejection().IsMatch(sentence) && !Choice().IsMatch(sentence) ? "rejected"
        : Choice().IsMatch(sentence) ? "decision"
        : Goal().IsMatch(sentence) && !found.Exists(earlier => earlier.Kind == "goal") ? "goal"
        : Rule().IsMatch(sentence) ? "constraint"
        : Work().IsMatch(sentence) ? "task"
        : null;

    private static List<ExtractedItem> Overturned(List<ExtractedItem> decisions, string sentence, bool isChoice)
    {
        var (dropped, purpose, chosen) = (
            Terms(
                GivenUp().Match(sentence) is { Success: true } named ? named.Groups["what"].Value
                : isChoice ? ""
                : Purpose().Replace(sentence, "")
            ),
            PurposeOf(sentence),
            Terms(GivenUp().Replace(sentence, ""))
        );
        var overturned = decisions.FindAll(earlier =>
        {
            var (its, itsPurpose) = (
                Terms(GivenUp().Replace(Purpose().Replace(earlier.Text, ""), "")),
                PurposeOf(earlier.Text)
            );
            var isOtherMatter = purpose.Count > 0 && itsPurpose.Count > 0 && !purpose.Overlaps(itsPurpose);
            var isRival = Array.Exists(Families, family =>
                Terms(string.Join(' ', family)) is var members
                && members.Overlaps(its)
                && members.Overlaps(chosen)
                && !members.Intersect(its).Any(chosen.Contains)
            );
            return !isOtherMatter
                && (
                    dropped.Overlaps(its)
                    || (
                        isChoice
                        && (
                            isRival && (Reversal().IsMatch(sentence) || purpose.Count == 0 || itsPurpose.Count > 0)
                            || (purpose.Count > 0 && purpose.SetEquals(itsPurpose))
                        )
                    )
                );
        });
        return
            overturned.Count == 0
            && isChoice
            && dropped.Count == 0
            && purpose.Count == 0
            && Reversal().IsMatch(sentence)
            ? [.. decisions.TakeLast(1)]
            : overturned;
    }

    private static HashSet<string> PurposeOf(string sentence) => Terms(Purpose().Match(sentence).Groups["what"].Value);

    private static HashSet<string> Terms(string text) =>
        [.. TextRanking.Terms(Filler().Replace(text, "").ToLowerInvariant()).Where(term => term.Length > 1)];

    /// <summary>The sentences outside code and quotes, each with the kind that a label or its list's heading gives it.</summary>
    private static IEnumerable<(string? Kind, string Text)> Sentences(string message)
    {
        string? listKind = null;
        foreach (
            var line in Code()
                .Replace(message, "")
                .Split('\n')
                .Select(line => line.Trim())
                .Where(line => line is not ("" or ['>' or '|', ..]))
        )
        {
            var bullet = Bullet().Match(line);
            listKind = bullet.Success ? listKind : null;
            var (text, inherited) = (line[bullet.Length..], listKind);
            // A label holds for the rest of its line, and one that ends the line for the list below.
            foreach (
                var sentence in inherited is not null || Label().IsMatch(text) ? [text] : SentenceEnd().Split(text)
            )
            {
                var label = Label().Match(sentence);
                var (kind, rest) = (
                    label.Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name ?? inherited,
                    sentence[label.Length..].Trim()
                );
                listKind = rest.Length == 0 && !bullet.Success ? kind : listKind;
                if (rest.Length is > 4 and <= LongestSentence && !rest.EndsWith(':') && !rest.StartsWith('#'))
                {
                    yield return (kind, rest);
                }
            }
        }
    }

    [GeneratedRegex(@"(```|~~~).*?(\1|\z)", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex(@"^([-*+]|[0-9]+[.)])\s+(\[ \]\s+)?")]
    private static partial Regex Bullet();

    [GeneratedRegex(
        @"^[#*_\s]*((?<goal>goal)|(?<decision>(final |key )?decisions?( made)?|decided)|(?<rejected>rejected( options)?|ruled out)|(?<constraint>(hard )?constraints?)|(?<task>to-?dos?|next steps?|action items?)|(?<question>open questions?))[*_]*\s*(:[*_]*|$)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs|etc)\.)\s+")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(
        @"\b(I|we)( want to| need to| would like to|['\u2019]d like to| am|['\u2019]m| are|['\u2019]re)( going to| trying to)? (build|add|creat|mak|develop|writ|design)|\b(goal|aim|idea) is\b|\bwant an? (\w+ ){0,4}(app|tool|cli|service|site|script|bot|library|api|thing)\b|^(help me )?(build|create|design) (me )?an? ",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Goal();

    [GeneratedRegex(
        @"\b(let['\u2019]?s|(we|I)(['\u2019]ll| will|['\u2019]re going to| are going to)) (just )?(use|go with|stick|switch|keep|store|pick|take|adopt|move to)\b|\b(we|I)(['\u2019]ve| have)? (decided(?! against| not)|chose|settled|agreed)\b|\bgoing with\b|(^|[,:;-] |^actually )(use|go with|switch (to|from)|stick with) ",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Choice();

    [GeneratedRegex(
        @"\b((don['\u2019]?t|do not|won['\u2019]?t|will not|let['\u2019]?s not) (want|use|need)|not going (to use|with)|decided (against|not)|rul(ed?|ing) out|rejected|is overkill)\b|^((no|nah|nope),? )?(no|drop|skip) \w+[.,!]|\b(scrap|ditch|forget about) \w",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Rejection();

    [GeneratedRegex(
        @"\b(must|has to|have to|needs to|cannot exceed|no more than|at most|non.?negotiable|hard (rule|requirement)|deadline|budget is|(should|may|can) (never|not))\b|^(never|always)\b(?! mind)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Rule();

    [GeneratedRegex(
        @"\b((we|I) (still |also )?(need to|should)|remember to|next step is|don['\u2019]?t forget to)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Work();

    [GeneratedRegex(
        @"\b(not sure|unsure|dunno|no idea|leave (that|it) (open|for (now|later))|undecided|(haven['\u2019]?t|have not|not yet) decided|open question|TBD|to be decided|decide later|(need|have) to (decide|figure out))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Doubt();

    [GeneratedRegex(
        @"\b(I(['\u2019]d| would)? (recommend|suggest|go with)|my recommendation|let['\u2019]?s (use|go with))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Recommendation();

    [GeneratedRegex(
        @"^(yes|ok(ay)?|agreed?|sounds good|great|perfect|do (it|that)|go ahead)\b(?![^\n]*\b(but|instead|actually)\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Assent();

    [GeneratedRegex(
        @"\b(instead|on second thoughts?|changed? (my|our) mind|change of plan|scratch that)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Reversal();

    [GeneratedRegex(
        @"\b(instead of|rather than|(switch\w*|mov\w+) from|, not|drop|scrap|ditch) (?<what>[^,.;]+?)(?= to | for | because | and |[,.;]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GivenUp();

    [GeneratedRegex(
        @"\b(for|as) (?!now\b)(?<what>[^,.;]+?)(?= instead| rather| because| since|[,.;]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Purpose();

    [GeneratedRegex(
        @"\b(let['\u2019]?s|we|I|['\u2019]ll|will|us(e|ing)|go(ing)?|our|actually|ok(ay)?|then|decided|want|need|do(n['\u2019]?t)?|not|no|after all|because.*)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Filler();
}
