using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>A session that another names as its prerequisite, and the line that says so.</summary>
internal sealed record Prerequisite(SessionId Id, int Line)
{
    /// <summary>The sessions that a section names. Only full session ids count; prose never blocks.</summary>
    public static List<Prerequisite> In(MarkdownFile file, Heading? section)
    {
        if (section is null)
        {
            return [];
        }

        var mentions = new List<Prerequisite>();
        foreach (var line in file.VisibleLines(section.Line, section.LastLine))
        {
            var ids = SessionId.FindAll(file.Normalized.LineText(line));
            mentions.AddRange(ids.Select(id => new Prerequisite(id, line)));
        }

        return [.. mentions.DistinctBy(mention => mention.Id)];
    }
}
