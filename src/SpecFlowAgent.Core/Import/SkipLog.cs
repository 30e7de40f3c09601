using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import;

/// <summary>What a read passed over, so that it can be said aloud.</summary>
internal sealed class SkipLog
{
    private readonly SortedDictionary<string, int> counts = new(StringComparer.Ordinal);

    public int Total => counts.Values.Sum();

    public List<string> Warnings { get; } = [];

    public List<string> Remarks =>
        [.. counts.Select(each => $"Skipped {Words.Count(each.Value, "record")}: {each.Key}."), .. Warnings.Distinct()];

    /// <summary>Whether a message is the person's or the model's. One of a role that nobody has described is counted.</summary>
    public bool IsSpoken(string? role)
    {
        var isSpoken = role is "user" or "human" or "assistant" or "model";
        if (!isSpoken && role is not ("system" or "tool"))
        {
            Add("a message of an unknown role");
        }

        return isSpoken;
    }

    public void Add(string why) => counts[why] = counts.GetValueOrDefault(why) + 1;
}
