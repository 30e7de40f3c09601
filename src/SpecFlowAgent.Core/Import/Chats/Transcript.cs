using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>
/// A conversation as it is kept under <c>sources/</c>. Messages are quoted, so nothing in one can pass for the file's
/// own structure.
/// </summary>
internal static partial class Transcript
{
    public const string Folder = "sources";

    private const string FormatLabel = "Imported from";
    private const string IdLabel = "Conversation";
    private const int NameHashLength = 8;

    /// <summary>Stores the messages that are not there yet, redacted.</summary>
    public static StoredTranscript Store(FileStore files, Conversation chat)
    {
        var path = PathOf(files, chat);
        var stored = MarkdownFile.Read(files, path);
        var known = stored is null ? new List<Message>() : MessagesIn(stored);
        var added = NewMessages(Redact(chat.Messages), known);
        if (added.Count > 0)
        {
            var source = stored?.Source ?? new SourceText(RenderHeader(chat));
            var appended = TextEdit.Insert(source.Value.Length, Render(added, firstNumber: known.Count + 1));
            var text = source.Apply([appended]);
            RequireSmallEnough(text, chat);
            files.Write(path, text);
        }

        return new StoredTranscript(path, [.. known, .. added], added.Count);
    }

    public static List<Message> Redact(List<Message> messages) =>
        messages.ConvertAll(message => message with { Text = SecretScanner.Redact(message.Text) });

    /// <summary>Each message as a numbered heading and a quote.</summary>
    public static string Render(List<Message> messages, int firstNumber = 1) =>
        string.Concat(messages.Select((message, index) => RenderMessage(message, firstNumber + index)));

    public static string Quote(string text) =>
        string.Join('\n', text.Split('\n').Select(line => line.Length == 0 ? ">" : "> " + line));

    public static bool IsTranscript(MarkdownFile file) =>
        file.FindHeaderLabel(FormatLabel) is not null && file.FindHeaderLabel(IdLabel) is not null;

    /// <summary>Reads back a file for which <see cref="IsTranscript"/> holds.</summary>
    public static Conversation Parse(MarkdownFile file)
    {
        var format = file.FindHeaderLabel(FormatLabel)?.Value ?? "";
        var title = file.Normalized.LineText(1).TrimStart('#');
        return Conversation.Of(format, file.FindHeaderLabel(IdLabel)?.Value, title, MessagesIn(file));
    }

    /// <summary>
    /// The name ends in a hash of the chat's id, so the file is found again after the title has changed.
    /// </summary>
    private static string PathOf(FileStore files, Conversation chat)
    {
        var hash = Hash.Sha256($"{chat.Format} {chat.Id}")[..NameHashLength];
        var ending = $"-{hash}.md";
        var transcripts = files.FilesIn(files.Root.SpecPath(Folder));
        var existing = transcripts.Find(path => path.EndsWith(ending, StringComparison.Ordinal));
        return existing ?? files.Root.SpecPath($"{Folder}/{AsciiText.Slugify(chat.Title)}{ending}");
    }

    /// <summary>Each known message accounts for one equal message, so a second "yes" is still new.</summary>
    private static List<Message> NewMessages(List<Message> messages, List<Message> known)
    {
        var unmatched = known.CountBy(IgnoringSpace).ToDictionary();
        List<Message> added = [];
        foreach (var message in messages)
        {
            var key = IgnoringSpace(message);
            if (unmatched.GetValueOrDefault(key) > 0)
            {
                unmatched[key]--;
            }
            else
            {
                added.Add(message);
            }
        }

        return added;
    }

    private static Message IgnoringSpace(Message message) =>
        message with
        {
            Text = Words.CollapseWhitespace(message.Text),
        };

    private static string RenderHeader(Conversation chat)
    {
        var header = $"# {chat.Title}\n\n";
        header += $"**{FormatLabel}**: {chat.Format}\n";
        header += $"**{IdLabel}**: {MarkdownText.InlineCode(chat.Id)}\n";
        if (chat.Model is not null)
        {
            header += $"**Model**: {MarkdownText.InlineCode(chat.Model)}\n";
        }

        return header;
    }

    private static string RenderMessage(Message message, int number)
    {
        var speaker = message.IsUser ? "User" : "Assistant";
        return $"\n## {number}. {speaker}\n\n{Quote(message.Text)}\n";
    }

    private static void RequireSmallEnough(string text, Conversation chat)
    {
        if (Encoding.UTF8.GetByteCount(text) > TextFile.MaxBytes)
        {
            throw SpecException.Refused(
                "too-large",
                $"The transcript of '{chat.Title}' would have more than 16 MB.",
                "Choose other conversations with --id, or read this one with --prompt, which stores nothing."
            );
        }
    }

    private static List<Message> MessagesIn(MarkdownFile file)
    {
        var turns = Turn().Matches(SourceText.ToLf(file.Source.Value));
        return [.. turns.Select(ParseMessage)];
    }

    private static Message ParseMessage(Match turn)
    {
        var lines = turn.Groups["line"].Captures.Select(line => line.Value);
        return new Message(IsUser: turn.Groups["who"].Value == "User", string.Join('\n', lines));
    }

    // "## 3. User", a blank line, and the quoted lines below it.
    [GeneratedRegex(@"^## [0-9]+\. (?<who>User|Assistant)\n\n(> ?(?<line>.*)\n?)+", RegexOptions.Multiline)]
    private static partial Regex Turn();
}
