using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>The messages that the user saw, in order.</summary>
internal sealed record Conversation(string Format, string Id, string Title, List<Message> Messages)
{
    public AgentActivity? Activity { get; init; }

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
                SecretScanner.Redact(string.IsNullOrWhiteSpace(title) ? Words.Shorten(opening, 4000) : title)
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
