using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>An open item of the backlog, and the lines that it takes. Its id is made from its text.</summary>
internal sealed record BacklogItem(string Id, string Text, int Line, int LastLine)
{
    private const int IdHashLength = 6;

    public static BacklogItem From(ListItem item)
    {
        var hash = Hash.Sha256(item.Text)[..IdHashLength];
        return new BacklogItem($"b{hash}", item.Text, item.Line, item.LastLine);
    }
}
