using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>The items of <c>CONSIDERATIONS.md</c> and <c>MEMORY.md</c>, read and edited in place.</summary>
internal sealed class MemoryFiles(FileStore files, MemoryScope scope = MemoryScope.Project)
{
    public const string FileName = "MEMORY.md";

    /// <summary>Whether a new item's id is written beside it, so that it survives an edit of its words.</summary>
    public bool StoresIds { get; init; }

    public static List<string> Kinds { get; } = [.. MemoryPlace.All.Select(place => place.Kind).Distinct()];

    /// <summary>The user's own memory, for reading. It needs no project.</summary>
    public static MemoryFiles OpenForUser(RunContext context)
    {
        var userFiles = new Transaction(UserFolder.Root(context), context).OpenForReading();
        return new MemoryFiles(userFiles, MemoryScope.User);
    }

    public List<MemoryItem> Read()
    {
        var items = new List<MemoryItem>();
        foreach (var placesInFile in MemoryPlace.All.GroupBy(place => place.FileName))
        {
            if (MarkdownFile.Read(files, files.Root.SpecPath(placesInFile.Key))?.RequireMerged() is { } file)
            {
                items.AddRange(placesInFile.SelectMany(place => ReadSection(file, place)));
            }
        }

        return items;
    }

    public MemoryItem Get(string id) =>
        Read().Find(item => item.Id == id)
        ?? throw SpecException.Usage($"There is no open item '{id}'.", "Run `spec memory list` to see the ids.");

    /// <summary>Adds an item at the end of its section, unless exactly that text is there already.</summary>
    public StoredMemoryItem Add(string kind, string text, string tag, string? topic = null)
    {
        var place = RequirePlace(kind, topic);
        var itemText = RequireText(text);
        if (Find(kind, itemText) is { } known)
        {
            return new StoredMemoryItem(known, IsNew: false);
        }

        var path = files.Root.SpecPath(place.FileName);
        var idMarker = StoresIds ? MemoryLine.IdMarker(MemoryItem.IdOf(scope, kind, itemText)) : "";
        var line = $"- [{tag}] {MemoryLine.Encode(itemText)}{idMarker}";
        var entry = new TeamEntry(TeamEntryKind.Remembered)
        {
            Name = kind,
            Text = itemText,
            Tag = tag,
            Topic = topic,
        };
        TeamEntries.Apply(files, entry, () =>
        {
            files.Write(
                path,
                files.Read(path)?.Text ?? TemplateRenderer.Render(files, $"defaults/{place.FileName}", [])
            );
            MarkdownFile.Edit(files, path, file => [place.Section.Append(file, line)]);
        });
        if (Find(kind, itemText) is not { } added)
        {
            throw SpecException.Refused(
                "memory-format",
                "The new item would not be readable there.",
                "Close the code fence or comment that is open in this file.",
                path
            );
        }

        return new StoredMemoryItem(added, IsNew: true);
    }

    /// <summary>Turns an item on or off. One that is off stays in its file, but is left out of briefs.</summary>
    public void SetEnabled(MemoryItem item, bool isOn)
    {
        if (item.Enabled != isOn)
        {
            var entry = new TeamEntry(isOn ? TeamEntryKind.SwitchedOn : TeamEntryKind.SwitchedOff) { Item = item.Id };
            TeamEntries.Apply(files, entry, () =>
                MarkdownFile.Edit(files, item.File, file => EditOffMarker(file, item, isOn))
            );
        }
    }

    /// <summary>Moves an item, with all its words, to its file's Resolved table.</summary>
    public void Resolve(MemoryItem item, string tag, string resolution)
    {
        var wholeText = WholeText(item);
        var entry = new TeamEntry(TeamEntryKind.Resolved)
        {
            Item = item.Id,
            Tag = tag,
            Note = resolution,
        };
        TeamEntries.Apply(files, entry, () =>
        {
            MarkdownFile.Edit(files, item.File, file => [file.Source.RemoveLines(item.Line, item.LastLine)]);
            ResolvedTable.AddRow(files, item.File, tag, wholeText, resolution);
        });
    }

    private static MemoryPlace RequirePlace(string kind, string? topic)
    {
        if (MemoryPlace.Find(kind, topic) is { } place)
        {
            return place;
        }

        var cause = topic is null ? $"There is no kind '{kind}'." : $"A {kind} cannot have the topic '{topic}'.";
        throw CannotAdd(cause);
    }

    private static string RequireText(string text)
    {
        var trimmed = SourceText.ToLf(text).Trim();
        if (trimmed.Length == 0 || trimmed.Contains('\0', StringComparison.Ordinal))
        {
            throw CannotAdd("There is no text to remember.");
        }

        return trimmed;
    }

    private static SpecException CannotAdd(string cause) =>
        SpecException.Usage(
            cause,
            $"Give the text, and one of the kinds {string.Join(", ", Kinds)}. "
                + "A topic goes with --kind concern, and is debt, dependencies, security or architecture."
        );

    private static List<TextEdit> EditOffMarker(MarkdownFile file, MemoryItem item, bool isOn)
    {
        if (isOn == item.Enabled || file.ListItems.Find(each => each.Line == item.Line) is not { } listItem)
        {
            return [];
        }

        var textEnd = file.Source.EndOf(listItem.TextLastLine);
        if (!isOn)
        {
            return [TextEdit.Insert(textEnd, MemoryLine.OffMarker)];
        }

        var markerStart = file.Source.Value.LastIndexOf(MemoryLine.OffMarker, textEnd - 1, StringComparison.Ordinal);
        return [new TextEdit(markerStart, textEnd, "")];
    }

    /// <summary>An item on one line is taken from the source, where its non-breaking spaces are intact.</summary>
    private static string WrittenText(MarkdownFile file, ListItem item)
    {
        if (item.TextLastLine != item.Line)
        {
            return item.Text;
        }

        return file.Source.Value[item.Start..file.Source.EndOf(item.Line)].TrimEnd();
    }

    private MemoryItem? Find(string kind, string text) => Read().Find(item => item.Kind == kind && item.Text == text);

    private IEnumerable<MemoryItem> ReadSection(MarkdownFile file, MemoryPlace place)
    {
        foreach (var listItem in place.Section.Items(file))
        {
            var line = MemoryLine.Parse(WrittenText(file, listItem));
            yield return new MemoryItem(
                Id: line.Id ?? MemoryItem.IdOf(scope, place.Kind, line.Text),
                Kind: place.Kind,
                Text: line.Text,
                Enabled: !line.IsOff,
                Scope: scope,
                Tag: line.Tag,
                File: file.Path,
                Line: listItem.Line
            )
            {
                LastLine = listItem.LastLine,
                Topic = place.Section.Heading,
            };
        }
    }

    /// <summary>An item that was written by hand may have sub-items, which its text leaves out.</summary>
    private string WholeText(MemoryItem item)
    {
        if (item.LastLine <= item.Line)
        {
            return MemoryLine.Encode(item.Text);
        }

        var withBullet = MarkdownFile.Read(files, item.File)?.TextOf(item.Line, item.LastLine);
        return withBullet?["- ".Length..] ?? item.Text;
    }
}
