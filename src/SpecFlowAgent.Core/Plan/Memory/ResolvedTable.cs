using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>Writes to the table in which a memory file keeps the items that no longer apply.</summary>
internal static class ResolvedTable
{
    public const string Title = "Resolved";

    private const string EmptyTable = "| Phase | Item | Resolution |\n|-------|------|------------|";

    /// <summary>Adds a row at the top, making the table if there is none.</summary>
    public static void AddRow(FileStore files, string path, string tag, string item, string resolution)
    {
        var row = $"| {tag} | {MarkdownText.EscapeCell(item)} | {MarkdownText.EscapeCell(resolution)} |";
        MarkdownFile.Edit(files, path, CreateIfMissing);
        MarkdownFile.Edit(files, path, file => InsertFirstRow(file, row));
    }

    private static List<TextEdit> CreateIfMissing(MarkdownFile file)
    {
        if (MemoryDocuments.FindResolvedTable(file) is not null)
        {
            return [];
        }

        if (file.FindSection(Title) is { } section)
        {
            return [file.Source.InsertAfter(file.LastContentLine(section), "\n" + EmptyTable)];
        }

        return [file.Source.Append($"\n## {Title}\n\n{EmptyTable}")];
    }

    private static List<TextEdit> InsertFirstRow(MarkdownFile file, string row)
    {
        if (MemoryDocuments.FindResolvedTable(file) is not { } table)
        {
            return [];
        }

        var delimiterLine = table.HeaderLine + 1;
        return [file.Source.InsertAfter(delimiterLine, row)];
    }
}
