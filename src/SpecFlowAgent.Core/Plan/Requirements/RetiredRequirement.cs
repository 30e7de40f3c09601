using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>
/// A requirement that no longer holds. Its line stays in the PRD, so that its id is never used again. The line does not
/// start with the id, and so defines nothing.
/// </summary>
/// <param name="Id">Such as FR-003.</param>
/// <param name="Note">When and why it was retired, and how it read.</param>
/// <param name="Line">In the PRD.</param>
internal sealed partial record RetiredRequirement(string Id, string Note, int Line)
{
    public static MemorySection Section { get; } = new("Retired Requirements", Parent: "", MaxItems: int.MaxValue);

    [JsonIgnore]
    public string Key => RequirementCatalog.KeyOf(Id);

    public static List<RetiredRequirement> ReadAll(MarkdownFile? prd)
    {
        var retired = new List<RetiredRequirement>();
        foreach (var item in prd is null ? [] : Section.Items(prd))
        {
            if (RetiredLine().Match(item.Text) is { Success: true } match)
            {
                retired.Add(new RetiredRequirement(match.Groups["id"].Value, match.Groups["note"].Value, item.Line));
            }
        }

        return retired;
    }

    public static string FormatLine(Requirement requirement, string date, string why) =>
        $"- Retired {requirement.Id} on {date}: {why.TrimEnd('.')}. It read: {requirement.Text}";

    [GeneratedRegex(@"^Retired (?<id>[A-Z][A-Z0-9]*-[0-9][\w.]*\b) ?(?<note>.*)$")]
    private static partial Regex RetiredLine();
}
