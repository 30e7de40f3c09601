using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>Reads the verdict of a validation report from a line such as <c>**Result**: PASS</c>.</summary>
internal static partial class VerdictReader
{
    /// <summary>In order of preference, though any label in the header comes before any below it.</summary>
    private static readonly string[] LabelNames = ["Result", "Overall Result", "Overall", "Overall Status", "Status"];

    /// <summary>Null if the file says neither PASS nor FAIL.</summary>
    public static Verdict? Read(MarkdownFile? file)
    {
        if (file is null)
        {
            return null;
        }

        var labels = LabelNames.Select(name => file.FindLabels(name).FirstOrDefault()).OfType<MarkdownField>();
        foreach (var label in labels.OrderBy(label => label.Line > file.LastHeaderLine))
        {
            if (Parse(label.Raw) is { } verdict)
            {
                return verdict;
            }
        }

        return null;
    }

    private static Verdict? Parse(string value)
    {
        var match = VerdictWord().Match(value);
        return match.Success ? EnumNames.Parse<Verdict>(match.Groups["word"].Value.ToLowerInvariant()) : null;
    }

    // "PASS", "**Failed**" or ":tada: Passed"
    [GeneratedRegex(
        @"^(\W|_|:\w+:|\((ok|no)\))*" // emphasis and emoji
            + @"(?<word>pass|fail)(ed)?\b"
            + @"(?!\W*[/|]\W*(pass|fail))", // "PASS / FAIL" is a template that was never filled in
        RegexOptions.IgnoreCase
    )]
    private static partial Regex VerdictWord();
}
