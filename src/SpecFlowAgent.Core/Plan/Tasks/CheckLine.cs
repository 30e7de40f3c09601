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
        "Give each command a sub-item of its own, Check: `command`, on one line, and put any remark in parentheses";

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
        return new CheckLine(note.Item.Line, spans.Count > 0 ? spans : [note.Value]);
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

        return hasSpans ? FindProblemAroundSpans(WithoutRemarks(note.Value)) : null;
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

    /// <summary>
    /// A remark follows a command, and may have code spans of its own.
    /// </summary>
    private static string WithoutRemarks(string value)
    {
        var firstSpan = value.IndexOf('`', StringComparison.Ordinal);
        if (firstSpan < 0)
        {
            return value;
        }

        // Filled in and not blank, so that a span counts as a word.
        var prose = MarkdownText.BlankOutCode(value, filler: 'x');
        var remarks = Remark().Matches(prose, firstSpan);
        return new SourceText(value).Apply(
            remarks.Select(remark => new TextEdit(remark.Index, remark.Index + remark.Length, ""))
        );
    }

    [GeneratedRegex(
        @"\((?!\s*(and|then|also|plus)\b)([^()]|\([^()]*\))*\)" // (see the log)
            + @"|(?<=\s)(--?|[#\u2013\u2014\u2192]|[-=]>)\s(?!\s*-).*" // a dash or an arrow, but not before an option
            + @"|;?\s\b(exits?|returns?|prints?|outputs?|shows?|gives?|reports?|passes|must|should|expect\w*)"
            + @"\s(?![0-9]+\s*$).*" // what is expected, but not a bare "exit 1"
    )]
    private static partial Regex Remark();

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
