using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>Cuts a Markdown document into parts for a brief, each from a heading to the next of any level.</summary>
internal static class DocumentParts
{
    /// <param name="file">The document; one that is missing has no parts.</param>
    /// <param name="group">The heading that the parts go under.</param>
    /// <param name="priorityOf">A subsection gets at least the priority of the section that it is in.</param>
    public static List<BriefPart> Sections(MarkdownFile? file, string group, Func<Heading, double> priorityOf)
    {
        if (file is null)
        {
            return [];
        }

        var parts = new List<BriefPart>();
        foreach (var (index, heading) in file.Headings.Index())
        {
            var body = OwnBody(file, index);
            var parent = file.Headings.FindLast(above => above.Level == 2 && above.Covers(heading.Line)) ?? heading;
            var priority = Math.Max(priorityOf(heading), priorityOf(parent));
            if (heading.Level > 1 && IsFilledIn(body) && priority > BriefPart.Excluded)
            {
                parts.Add(new BriefPart(group, $"### {heading.Text}\n{body}", priority, file.Path, heading.Text));
            }
        }

        return parts;
    }

    /// <summary>The sections whose headings mention the topic, with their subsections.</summary>
    public static List<BriefPart> SectionsAbout(string topic, MarkdownFile? file, string group, double priority) =>
        Sections(file, group, heading => heading.Mentions(topic) ? priority : BriefPart.Excluded);

    /// <summary>The sections with exactly these headings, with their subsections.</summary>
    public static List<BriefPart> SectionsTitled(string[] titles, MarkdownFile? file, string group, double priority) =>
        Sections(file, group, heading => titles.Contains(heading.Text) ? priority : BriefPart.Excluded);

    private static string OwnBody(MarkdownFile file, int headingIndex)
    {
        var next = file.Headings.ElementAtOrDefault(headingIndex + 1);
        var lastLine = next is null ? file.Source.LineCount : next.Line - 1;
        return file.BodyOf(file.Headings[headingIndex] with { LastLine = lastLine });
    }

    private static bool IsFilledIn(string body) =>
        body is not ("" or "None" or "None." or "None stated.")
        && !body.Contains(TemplateRenderer.Placeholder, StringComparison.Ordinal);
}
