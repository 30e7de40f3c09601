using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats.Markdown;

/// <summary>Where each turn of a Markdown file ends, and which of the file's chats it belongs to.</summary>
internal sealed partial class ChatOutline
{
    private readonly MarkdownFile file;
    private readonly Heading? firstTitle;
    private readonly List<Heading> laterTitles;

    /// <summary>The lines before which a turn ends, in order.</summary>
    private readonly List<int> boundaries;

    /// <param name="file">The file, which may hold several chats.</param>
    /// <param name="marks">Its speaker marks; at least one.</param>
    public ChatOutline(MarkdownFile file, List<SpeakerMark> marks)
    {
        this.file = file;
        var markLines = marks.Select(mark => mark.Line).ToHashSet();
        var titles = ChatMarkdown.TopHeadings(file).FindAll(heading => !markLines.Contains(heading.Line));
        firstTitle = titles.Find(title => title.Line < marks[0].Line);
        laterTitles = titles.FindAll(title => title.Line > marks[0].Line && OpensChat(title, marks));
        boundaries = [.. markLines, .. laterTitles.Select(title => title.Line), file.Source.LineCount + 1];
        boundaries.Sort();
    }

    /// <summary>The heading of the chat that a turn belongs to; null if the first chat has none.</summary>
    public Heading? TitleOf(SpeakerMark mark) => laterTitles.FindLast(title => title.Line < mark.Line) ?? firstTitle;

    public string TextOf(SpeakerMark mark)
    {
        var nextBoundary = boundaries[boundaries.BinarySearch(mark.Line) + 1];
        return $"{mark.RestOfLine}\n{TextBetween(mark.Line, nextBoundary)}";
    }

    /// <summary>
    /// A top heading opens another chat only if nothing but rules and dates stands between it and the user's next turn.
    /// </summary>
    private bool OpensChat(Heading title, List<SpeakerMark> marks)
    {
        var next = marks.Find(mark => mark.Line > title.Line);
        return next is { IsModel: false } && TextBetween(title.Line, next.Line).Length == 0;
    }

    /// <summary>What stands between two lines, without dates at its start and rules at its end.</summary>
    private string TextBetween(int lineBefore, int lineAfter)
    {
        var start = file.Source.StartOf(lineBefore + 1);
        var end = file.Source.StartOf(lineAfter);
        var text = SourceText.ToLf(file.Source.Value[start..end]);
        return ChatMarkdown.TrimFooter(LeadingTimestamps().Replace(text, ""));
    }

    // Lines such as "**Date:** 5 Jan 2025" or "> 2025-01-05 09:41".
    [GeneratedRegex(
        @"\A((?>\s*[_*>]*\s*)"
            + @"((Date|Timestamp|Time|Created)[_*]*:[^\n]*[0-9][^\n]*"
            + "|[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[ ,T0-9:APMZ+_*-]*)"
            + @"\n)+"
    )]
    private static partial Regex LeadingTimestamps();
}
