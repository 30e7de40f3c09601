using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>What a task's <c>Check:</c> line says to run. A line that is only partly understood runs nothing.</summary>
/// <param name="Line">Where it is.</param>
/// <param name="Commands">Its commands; with a problem, its whole text.</param>
/// <param name="Problem">Why it cannot be run as it is written; null if it can.</param>
internal sealed partial record CheckLine(int Line, List<string> Commands, string? Problem = null)
{
    public const string Hint =
        "Give each command a sub-item of its own, Check: `command`, on one line, and keep any remark to plain words";

    private static readonly char[] WordSeparators = [' ', ',', ';', '.', ':', '*', '_'];

    private static readonly HashSet<string> LeadInWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "run",
        "running",
        "execute",
        "use",
        "using",
        "verify",
        "confirm",
        "check",
        "that",
        "with",
        "via",
        "by",
        "the",
        "command",
    };

    /// <param name="note">The sub-item.</param>
    /// <param name="source">The file, since the note's text has its lines joined.</param>
    public static CheckLine Read(TaskNote note, SourceText source)
    {
        var problem = FindProblem(note, source.LineText(note.Item.Line)) ?? FindProblemBelow(note.Item, source);
        if (problem is not null)
        {
            return new CheckLine(note.Item.Line, [note.Value], problem);
        }

        var spans = MarkdownText.FindCodeSpans(WithoutRemarks(note.Value));
        return new CheckLine(
            note.Item.Line,
            spans.Count > 0 ? spans : [RemarkAfterBareCommand().Replace(note.Value, "")]
        );
    }

    private static string? FindProblem(TaskNote note, string firstLine)
    {
        if (note.Value.Length == 0)
        {
            return "It has no command on its line";
        }

        var hasSpans = MarkdownText.FindCodeSpans(note.Value).Count > 0;
        var isWrapped = note.Item.TextLastLine > note.Item.Line;
        var breaksInCommand = !hasSpans || MarkdownText.BlankOutCode(firstLine).Contains('`', StringComparison.Ordinal);
        if (isWrapped && breaksInCommand)
        {
            return "Its command runs over several lines, which would be joined into one";
        }

        if (!hasSpans)
        {
            return null;
        }

        if (FindRemarks(note.Value).Exists(remark => MayHoldCommand(note.Value.Substring(remark.Index, remark.Length))))
        {
            return "What looks like a further command stands in a remark, and would not be run";
        }

        return FindProblemAroundSpans(WithoutRemarks(note.Value));
    }

    private static string? FindProblemBelow(ListItem item, SourceText source)
    {
        var nested = Enumerable.Range(item.TextLastLine + 1, Math.Max(0, item.LastLine - item.TextLastLine));
        var hasCommand = nested.Any(line => StartsWithCode().IsMatch(source.LineSpan(line)));
        return hasCommand ? "The code that is nested below it would not be run" : null;
    }

    private static string? FindProblemAroundSpans(string value)
    {
        var gaps = MarkdownText.SplitAtCodeSpans(value);
        var isIntroduced = WordsOf(gaps[0]).All(LeadInWords.Contains);
        var isList = gaps[1..^1].SelectMany(WordsOf).All(word => word is "and" or "then");
        if (!isIntroduced || !isList || ShellText().IsMatch(gaps[^1]))
        {
            return "Part of it is outside the backticks, and would not be run";
        }

        return null;
    }

    private static string[] WordsOf(string text) => text.Split(WordSeparators, StringSplitOptions.RemoveEmptyEntries);

    private static string WithoutRemarks(string value)
    {
        var removals = FindRemarks(value)
            .Select(remark => new TextEdit(remark.Index, remark.Index + remark.Length, ""));
        return new SourceText(value).Apply(removals);
    }

    /// <summary>A remark follows a command, and may have code spans of its own.</summary>
    private static List<Match> FindRemarks(string value)
    {
        var firstSpan = value.IndexOf('`', StringComparison.Ordinal);
        if (firstSpan < 0)
        {
            return [];
        }

        // Filled in and not blank, so that a span counts as a word.
        var prose = MarkdownText.BlankOutCode(value, filler: 'x');
        return Remark().Matches(prose, firstSpan).ToList();
    }

    private static bool MayHoldCommand(string remark)
    {
        var gaps = MarkdownText.SplitAtCodeSpans(remark);
        foreach (var (index, span) in MarkdownText.FindCodeSpans(remark).Index())
        {
            var before = gaps[index];
            var after = gaps[index + 1];
            var isUnexplainedCommand = CommandShape().IsMatch(span) && !LeadInToQuote().IsMatch(before);
            var startsClause = Conjunction().IsMatch(before) && PassingVerb().IsMatch(after);
            if (isUnexplainedCommand || startsClause || LeadInToCommand().IsMatch(before))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(
        @"\((?!\s*(and|then|also|plus)\b)([^()]|\([^()]*\))*\)" // (see the log)
            + @"|(?<=\s)(--?|[#\u2013\u2014\u2192]|[-=]>)\s(?!\s*-).*" // a dash or an arrow, but not before an option
            + @"|;?\s\b(exits?|returns?|prints?|outputs?|shows?|gives?|reports?|finds|passes|succeeds"
            + @"|must|should|expect\w*)[\s,](?![0-9]+\s*$).*" // what is expected, but not a bare "exit 1"
    )]
    private static partial Regex Remark();

    // "make test (all pass)", which no shell would take; but not "a && (b)"
    [GeneratedRegex(@"(?<=[\w/.])\s+\((?!\s*(and|then|also|plus)\b)[\w ,.%-]*\)\.?$")]
    private static partial Regex RemarkAfterBareCommand();

    // "npm run lint" or "./lint.sh"
    [GeneratedRegex(@"^([a-z][\w./-]*\s+[^\s=]|\./)")]
    private static partial Regex CommandShape();

    // What follows these is output or a name, not something to run.
    [GeneratedRegex(
        @"\b((print|output|show|return|give|report|contain|find|say|list|cover|expect|test)(s|ing|ed)?"
            + @"|includes?|including|see|with|in|of|for|line|text|message|be|is|not|no)\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LeadInToQuote();

    [GeneratedRegex(@"\b(then|also|plus|run)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex LeadInToCommand();

    [GeneratedRegex(@"(\band|[;.,])\s*$")]
    private static partial Regex Conjunction();

    [GeneratedRegex(@"^\s*(passes|succeeds|exits|is clean|must|should)\b")]
    private static partial Regex PassingVerb();

    [GeneratedRegex(
        @"[&|`]|[<>](?!=? ?[0-9])|(^|\s)--?[A-Za-z]|^\s*\S*/\S*\s*$" // an operator, an option or a path
            + @"|^\W*(;|\b(and|then|or|also|plus)\b)\s*" // what may be a further command, unless it is plainly prose
            + @"(?!(and |then )?(see|verify|check|confirm|ensure|observe|look|make sure|it|that|the|all|no|every)\b)\w"
    )]
    private static partial Regex ShellText();

    // A bullet that starts with a code span, or a code fence.
    [GeneratedRegex(@"^\s*(([-*+]|[0-9]+[.)])\s+`|```|~~~)")]
    private static partial Regex StartsWithCode();
}
