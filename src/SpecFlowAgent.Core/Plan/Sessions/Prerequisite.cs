using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>A session that another names as its prerequisite, and the line that says so.</summary>
internal sealed record Prerequisite(SessionId Id, int Line)
{
    /// <summary>Only full session ids count; prose never blocks.</summary>
    public static List<Prerequisite> In(MarkdownFile file, Heading? section) =>
        section is null
            ? []
            :
            [
                .. file.VisibleLines(section.Line, section.LastLine)
                    .SelectMany(line =>
                        SessionId.FindAll(file.View.Line(line)).Select(id => new Prerequisite(id, line))
                    )
                    .DistinctBy(required => required.Id),
            ];
}
