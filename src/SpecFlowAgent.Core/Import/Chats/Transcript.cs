using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>A conversation as it is kept under <c>sources/</c>. Messages are quoted, so nothing in one can pass for the file's own structure.</summary>
internal static partial class Transcript
{
    public const string Folder = "sources";

    /// <summary>Stores the messages that are not there yet, redacted.</summary>
    /// <returns>The file, all its messages, and how many are new.</returns>
    public static (string Path, List<Message> Messages, int Added) Store(FileStore files, Conversation chat)
    {
        var ending = $"-{Hash.Of($"{chat.Format} {chat.Id}")[..8]}.md";
        var path = files
            .FilesIn(files.Root.SpecPath(Folder))
            .Find(each => each.EndsWith(ending, StringComparison.Ordinal))
            ?? files.Root.SpecPath($"{Folder}/{AsciiText.Slug(chat.Title)}{ending}");
        var stored = MarkdownFile.Read(files, path);
        var known = stored is null ? [] : MessagesIn(stored);
        var unmatched = known.CountBy(Key).ToDictionary();
        var added = Redacted(chat)
            .FindAll(message => (unmatched[Key(message)] = unmatched.GetValueOrDefault(Key(message)) - 1) < 0);
        if (added.Count > 0)
        {
            var source = stored?.Source
                ?? new(
                    $"# {chat.Title}\n\n**Imported from**: {chat.Format}\n**Conversation**: {MarkdownText.Code(chat.Id)}\n{(chat.Model is null ? "" : $"**Model**: {MarkdownText.Code(chat.Model)}\n")}"
                );
            var text = source.Apply([TextEdit.Insert(source.Value.Length, Render(added, known.Count))]);
            files.Write(
                path,
                Encoding.UTF8.GetByteCount(text) <= TextFile.MaxBytes
                    ? text
                    : throw SpecException.Refused(
                        "too-large",
                        $"The transcript of '{chat.Title}' would have more than 16 MB.",
                        "Choose other conversations with --id, or read this one with --prompt, which stores nothing."
                    )
            );
        }

        return (path, [.. known, .. added], added.Count);

        static (bool, string) Key(Message message) => (message.IsUser, Words.CollapseSpace(message.Text));
    }

    public static List<Message> Redacted(Conversation chat) =>
        chat.Messages.ConvertAll(message => message with { Text = SecretScanner.Redact(message.Text) });

    public static string Render(List<Message> messages, int before = 0) =>
        string.Concat(
            messages.Select(
                (message, index) =>
                    $"\n## {before + index + 1}. {(message.IsUser ? "User" : "Assistant")}\n\n{Quote(message.Text)}\n"
            )
        );

    public static string Quote(string text) =>
        string.Join('\n', text.Split('\n').Select(line => line.Length == 0 ? ">" : "> " + line));

    /// <summary>Null if the file is not a stored transcript.</summary>
    public static Conversation? Parse(MarkdownFile file) =>
        file.Label("Imported from") is { } format && file.Label("Conversation") is { } id
            ? Conversation.Of(format.Value, id.Value, file.View.Line(1).TrimStart('#'), MessagesIn(file))
            : null;

    private static List<Message> MessagesIn(MarkdownFile file) =>
        [
            .. Turn()
                .Matches(SourceText.WithLf(file.Source.Value))
                .Select(turn => new Message(
                    turn.Groups["who"].Value == "User",
                    string.Join('\n', turn.Groups["line"].Captures.Select(line => line.Value))
                )),
        ];

    [GeneratedRegex(@"^## [0-9]+\. (?<who>User|Assistant)\n\n(> ?(?<line>.*)\n?)+", RegexOptions.Multiline)]
    private static partial Regex Turn();
}
