using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory;

/// <summary>The items of <c>CONSIDERATIONS.md</c> and <c>MEMORY.md</c>, read and edited in place.</summary>
internal sealed partial class MemoryFiles(FileStore files, string scope = "project")
{
    public const string FileName = "MEMORY.md";

    private const string Off = " <!-- off -->";

    public static List<(string Kind, string File, MemorySection Topic)> Places { get; } =
    [
        .. MemoryDocuments.Sections.Zip(
            ["concern", "concern", "concern", "concern", "lesson", "avoid", "tool"],
            (topic, kind) => (kind, MemoryDocuments.ConsiderationsFileName, topic)
        ),
        .. new[]
        {
            ("decision", "Decisions"),
            ("constraint", "Constraints"),
            ("fact", "Facts"),
            ("preference", "Preferences"),
            ("question", "Open Questions"),
        }.Select(place => (place.Item1, FileName, new MemorySection(place.Item2, "", int.MaxValue))),
    ];

    public static List<string> Kinds { get; } = [.. Places.Select(place => place.Kind).Distinct()];

    public List<MemoryItem> Read() =>
        [
            .. from places in Places.GroupBy(place => place.File)
            let file = MarkdownFile.Read(files, files.Root.SpecPath(places.Key))
            where file is not null
            from place in places
            from item in place.Topic.Items(file)
            select Describe(file, item, place.Kind) with
            {
                Topic = place.Topic.Heading,
            },
        ];

    /// <summary>Adds an item at the end of its section, unless exactly that text is there already.</summary>
    public (MemoryItem Item, bool IsNew) Add(string kind, string text, string tag, string? topic = null)
    {
        text = SourceText.WithLf(text).Trim();
        var place = Places.Find(each =>
            each.Kind == kind
            && (topic is null || each.Topic.Heading.Contains(topic, StringComparison.OrdinalIgnoreCase))
        );
        if (place.File is null || text.Length == 0 || text.Contains('\0', StringComparison.Ordinal))
        {
            throw SpecException.Usage(
                place.File is null
                    ? topic is null
                        ? $"There is no kind '{kind}'."
                        : $"A {kind} cannot have the topic '{topic}'."
                    : "There is no text to remember.",
                $"Give the text, and one of the kinds {string.Join(", ", Kinds)}. A topic goes with --kind concern, and is debt, dependencies, security or architecture."
            );
        }

        if (Find(kind, text) is { } known)
        {
            return (known, false);
        }

        var path = files.Root.SpecPath(place.File);
        if (!files.Exists(path))
        {
            files.Write(path, TemplateRenderer.Render(files, $"defaults/{place.File}", []));
        }

        MarkdownFile.Edit(files, path, file => [place.Topic.Append(file, $"- [{tag}] {Encode(text)}")]);
        return (
            Find(kind, text)
                ?? throw SpecException.Refused(
                    "memory-format",
                    "The new item would not be readable there.",
                    "Close the code fence or comment that is open in this file.",
                    path
                ),
            true
        );
    }

    public void Enable(MemoryItem item, bool isOn) => MarkdownFile.Edit(files, item.File, file => isOn == item.Enabled
            || file.Items.Find(each => each.Line == item.Line) is not { } found
                ? []
            : isOn
                ?
                [
                    new(
                        file.Source.Value.LastIndexOf(
                            Off,
                            file.Source.EndOf(found.TextLastLine) - 1,
                            StringComparison.Ordinal
                        ),
                        file.Source.EndOf(found.TextLastLine),
                        ""
                    ),
                ]
            : [TextEdit.Insert(file.Source.EndOf(found.TextLastLine), Off)]);

    /// <summary>Moves an item, with all its words, to its file's Resolved table.</summary>
    public void Resolve(MemoryItem item, string tag, string resolution)
    {
        const string EmptyTable = "| Phase | Item | Resolution |\n|-------|------|------------|";
        // An item that was written by hand may have sub-items, which its text leaves out.
        var whole =
            item.LastLine > item.Line
                ? MarkdownFile.Read(files, item.File)?.TextOf(item.Line, item.LastLine)[2..] ?? item.Text
                : Encode(item.Text);
        MarkdownFile.Edit(files, item.File, file => [file.Source.RemoveLines(item.Line, item.LastLine)]);
        MarkdownFile.Edit(files, item.File, file => MemoryDocuments.Resolved(file) is not null ? []
            : file.Section("Resolved") is { } section
                ? [file.Source.InsertAfter(file.LastContentLine(section), "\n" + EmptyTable)]
            : [file.Source.Append("\n## Resolved\n\n" + EmptyTable)]);
        MarkdownFile.Edit(files, item.File, file =>
            MemoryDocuments.Resolved(file) is { } table
                ?
                [
                    file.Source.InsertAfter(
                        table.Line + 1,
                        $"| {tag} | {MarkdownText.Cell(whole)} | {MarkdownText.Cell(resolution)} |"
                    ),
                ]
                : []
        );
    }

    private MemoryItem? Find(string kind, string text) => Read().Find(item => item.Kind == kind && item.Text == text);

    // One line per item keeps a heading or a fence in the text from changing the file's structure.
    private static string Encode(string text) =>
        Reserved().Replace(text, "\\$0").Replace("\n", "<br>", StringComparison.Ordinal);

    private MemoryItem Describe(MarkdownFile file, ListItem item, string kind)
    {
        var raw =
            item.TextLastLine == item.Line
                ? file.Source.Value[item.Start..file.Source.EndOf(item.Line)].TrimEnd()
                : item.Text;
        var isOff = raw.EndsWith(Off, StringComparison.Ordinal);
        var tag = Tag().Match(raw);
        var text = Encoded()
            .Replace(raw[tag.Length..(isOff ? Math.Max(tag.Length, raw.Length - Off.Length) : raw.Length)], match =>
                match.Value[0] == '\\' ? match.Value[1..] : "\n"
            );
        return new(
            MemoryItem.IdOf(scope, kind, text),
            kind,
            text,
            !isOff,
            scope,
            tag.Success ? tag.Groups[1].Value : null,
            file.Path,
            item.Line
        )
        {
            LastLine = item.LastLine,
        };
    }

    [GeneratedRegex(@"^\[(P[0-9]+[^\]]*|user)\]\s")]
    private static partial Regex Tag();

    [GeneratedRegex(@"<br>|<!-- off -->|\\(?=\\*(\n|<br>|<!-- off -->))")]
    private static partial Regex Reserved();

    [GeneratedRegex(@"\\\\(?=\\*(<br>|<!-- off -->))|\\<br>|\\<!-- off -->|<br>")]
    private static partial Regex Encoded();
}
