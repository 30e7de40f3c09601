using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>The messages that the user saw, in order. Every chat reader makes these, with <see cref="Of"/>.</summary>
internal sealed record Conversation(string Format, string Id, string Title, List<Message> Messages)
{
    private const int DerivedIdLength = 12;
    private const int MaxTitleLength = 100;
    private const int MaxOpeningLength = 4000;

    /// <summary>What the agent did; null unless this is an agent's log.</summary>
    public AgentActivity? Activity { get; init; }

    /// <summary>Where the agent worked.</summary>
    public string? Folder { get; init; }

    public string? Model { get; init; }

    /// <summary>
    /// Drops blank messages. A missing id or title comes from the opening, so it stays the same as the chat grows.
    /// </summary>
    /// <param name="format">The format's name in results and transcripts, such as "chatgpt".</param>
    /// <param name="id">The chat's own id, if it has one.</param>
    /// <param name="title">The chat's own title, if it has one.</param>
    /// <param name="messages">The messages, oldest first.</param>
    public static Conversation Of(string format, string? id, string? title, IEnumerable<Message> messages)
    {
        var shown = messages.Select(Clean).Where(message => message.Text.Length > 0).ToList();
        var opening = shown.FirstOrDefault()?.Text ?? "";
        var fullTitle = string.IsNullOrWhiteSpace(title) ? Words.Truncate(opening, MaxOpeningLength) : title;
        var stableId = string.IsNullOrWhiteSpace(id) ? DeriveId($"{title}\n{opening}") : Words.ToSingleLine(id);
        return new Conversation(format, stableId, ShortenTitle(fullTitle), shown);
    }

    /// <summary>An id for a chat that has none, from text that will be the same in the next export.</summary>
    public static string DeriveId(string text) => Hash.Sha256(text)[..DerivedIdLength];

    private static Message Clean(Message message)
    {
        var text = SourceText.ToLf(message.Text).Replace("\0", "", StringComparison.Ordinal);
        return message with { Text = text.Trim() };
    }

    private static string ShortenTitle(string title)
    {
        // Redacted before it is cut, since half a key is no longer recognised.
        var redacted = SecretScanner.Redact(title);
        return Words.Truncate(Words.CollapseWhitespace(redacted), MaxTitleLength);
    }
}
