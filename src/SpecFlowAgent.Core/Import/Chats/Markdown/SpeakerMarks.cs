using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Import.Chats.Markdown;

/// <summary>
/// Finds the lines that open the turns of a chat. There is no standard, so their style is found per file.
/// </summary>
internal static partial class SpeakerMarks
{
    /// <summary>The marks of one person and one model, all in the same style; none if no model speaks.</summary>
    public static List<SpeakerMark> Find(MarkdownFile file, IEnumerable<int> lines)
    {
        var candidates = lines.Select(line => TryParse(file, line)).OfType<SpeakerMark>().ToList();
        var style = ChooseStyle(candidates);
        var marks = candidates.FindAll(mark => mark.Style == style);
        var modelName = marks.Find(mark => mark.IsModel)?.Name;
        var personName = marks.Find(mark => mark.IsPerson)?.Name ?? GuessPersonName(marks);
        return marks.FindAll(mark => mark.Name == modelName || mark.Name == personName);
    }

    private static SpeakerMark? TryParse(MarkdownFile file, int line)
    {
        var match = Speaker().Match(file.Normalized.LineText(line));
        var style = match.Groups["style"].Value;

        // A bare word on a line of its own is no mark.
        if (!match.Success || (style.Length == 0 && !match.Groups["colon"].Success))
        {
            return null;
        }

        return new SpeakerMark(
            line,
            Style: style.Trim() + match.Groups["said"].Value,
            Name: match.Groups["name"].Value.ToLowerInvariant(),
            RestOfLine: match.Groups["rest"].Value
        );
    }

    /// <summary>
    /// The first style in which both a model and a person are marked, or else the first with a model.
    /// </summary>
    private static string? ChooseStyle(List<SpeakerMark> candidates)
    {
        var modelStyles = candidates.Where(mark => mark.IsModel).Select(mark => mark.Style).ToList();
        var personStyles = candidates.Where(mark => mark.IsPerson).Select(mark => mark.Style).ToHashSet();
        return modelStyles.Find(personStyles.Contains) ?? modelStyles.FirstOrDefault();
    }

    /// <summary>Where the person goes by name or initials, it is whoever speaks before the model most often.</summary>
    private static string? GuessPersonName(List<SpeakerMark> marks)
    {
        var neighbours = marks.Zip(marks.Skip(1));
        var beforeModel = neighbours.Where(pair => !pair.First.IsModel && pair.Second.IsModel);
        var countByName = beforeModel.CountBy(pair => pair.First.Name);
        return countByName.OrderByDescending(name => name.Value).FirstOrDefault().Key;
    }

    // Such as "## User", "**ChatGPT said:**" or "Ann (09:41): Hello".
    [GeneratedRegex(
        @"^(?<style>(#{1,6} +)?(\*\*|__|_)?)"
            + @"([^\x00-\x7F\w]+ *)?" // an emoji
            + @"(?<name>\p{L}[\p{L}.]{0,20})(?<said> said)?(\*\*|__|_)?"
            + @"( +[(-] ?[^\n]{0,12}[0-9][^\n]{0,28}?)?" // a time or a date
            + @"(\s*(?<colon>:)(\*\*|__|_)?(\s+(?<rest>.*))?" // a colon, and maybe the message
            + @"|(\*\*|__|_)?\s*)$" // or nothing more
    )]
    private static partial Regex Speaker();
}
