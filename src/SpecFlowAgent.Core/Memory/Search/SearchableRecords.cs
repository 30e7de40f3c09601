using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory.CarryForward;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory.Search;

/// <summary>
/// What a search finds besides the open items: resolved ones, the archive, sessions' notes and imported chats.
/// Each passage is given as an item whose id is its path and line.
/// </summary>
internal static class SearchableRecords
{
    private const string ResolvedKind = "resolved";
    private const string ArchiveKind = "archive";
    private const string NoteKind = "note";
    private const string ChatKind = "source";

    private static readonly char[] BlockMarks = [.. "> \t#`~<-+*"];

    public static List<MemoryItem> Read(ProjectView project)
    {
        var files = project.Files;
        var root = project.Root;
        var notes = project.Sessions.SelectMany(session => new[] { session.NotesPath, session.SummaryPath });
        var sources = files.FilesUnder(root.SpecPath("sources"));
        var chats = sources.Where(path => path.EndsWith(".md", StringComparison.Ordinal));

        var items = new List<MemoryItem>();
        items.AddRange(ReadResolved(files, root.SpecPath(MemoryDocuments.ConsiderationsFileName)));
        items.AddRange(ReadResolved(files, root.SpecPath(MemoryFiles.FileName)));
        items.AddRange(ReadPassages(files, root.SpecPath(MemoryTrimmer.ArchiveName), ArchiveKind));
        items.AddRange(notes.SelectMany(path => ReadPassages(files, path, NoteKind)));
        items.AddRange(chats.SelectMany(path => ReadPassages(files, path, ChatKind)));
        return items;
    }

    private static IEnumerable<MemoryItem> ReadResolved(FileStore files, string path)
    {
        if (MarkdownFile.Read(files, path) is not { } file || MemoryDocuments.FindResolvedTable(file) is not { } table)
        {
            yield break;
        }

        foreach (var row in table.Rows.Where(row => row.Count > 1))
        {
            var cellsAfterPhase = row.Skip(1).Select(cell => cell.Raw);
            var text = MarkdownText.UnescapeCell(string.Join(": ", cellsAfterPhase));
            yield return ToItem(ResolvedKind, path, new Passage(row[0].Line, text));
        }
    }

    private static IEnumerable<MemoryItem> ReadPassages(FileStore files, string path, string kind)
    {
        if (files.TryReadText(path) is not { } text)
        {
            return [];
        }

        var markdown = kind == ChatKind ? FlattenQuotes(text) : text;
        var file = new MarkdownFile(TextFile.New(path, markdown));
        return Passage.ReadAll(file).Select(passage => ToItem(kind, path, passage));
    }

    /// <summary>A chat's words may be anywhere in its quotes: in code too, and nested to any depth.</summary>
    private static string FlattenQuotes(string chat)
    {
        var lines = SourceText.ToLf(chat).Split('\n');
        var flattened = lines.Select(line => line.StartsWith('>') ? line.TrimStart(BlockMarks) : line);
        return string.Join('\n', flattened);
    }

    /// <summary>Such an item is never enabled, since only a search shows it and no brief does.</summary>
    private static MemoryItem ToItem(string kind, string path, Passage passage) =>
        new(
            Id: $"{path}:{passage.Line}",
            Kind: kind,
            Text: passage.Text,
            Enabled: false,
            Scope: MemoryScope.Project,
            Tag: null,
            File: path,
            Line: passage.Line
        );
}
