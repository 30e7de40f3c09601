using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Importing;

internal sealed record Message(bool IsUser, string Text);

internal sealed record Todo(string Text, string Status);

/// <summary>What an agent did, as its log tells it.</summary>
internal sealed record Activity(
    List<string> FilesChanged,
    List<string> FailedCommands,
    List<Todo> Todos,
    string? LastRequest
);

/// <summary>The messages that the user saw, in order.</summary>
internal sealed record Conversation(string Format, string Id, string Title, List<Message> Messages)
{
    public Activity? Activity { get; init; }

    /// <summary>Where the agent worked.</summary>
    public string? Folder { get; init; }

    public string? Model { get; init; }

    /// <summary>Drops blank messages. A missing id or title comes from the opening, so it stays the same as the chat grows.</summary>
    public static Conversation Of(string format, string? id, string? title, IEnumerable<Message> messages)
    {
        var shown = messages
            .Select(message =>
                message with
                {
                    Text = SourceText.WithLf(message.Text).Replace("\0", "", StringComparison.Ordinal).Trim(),
                }
            )
            .Where(message => message.Text.Length > 0)
            .ToList();
        var opening = shown.FirstOrDefault()?.Text ?? "";
        // Redacted before it is cut, since half a key is no longer recognised.
        var name = Words.Shorten(
            Words.CollapseSpace(
                Secrets.Redact(string.IsNullOrWhiteSpace(title) ? Words.Shorten(opening, 4000) : title)
            ),
            100
        );
        return new(
            format,
            string.IsNullOrWhiteSpace(id) ? Hash.Of($"{title}\n{opening}")[..12] : Words.OneLine(id),
            name,
            shown
        );
    }
}

/// <summary>What a read passed over, so that it can be said aloud.</summary>
internal sealed class Skips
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
