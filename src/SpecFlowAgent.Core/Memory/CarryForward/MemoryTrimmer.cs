using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary>Brings the memory documents within their budgets by archiving text, never by deleting it.</summary>
internal sealed partial class MemoryTrimmer(FileStore files, int phase)
{
    public const string ArchiveName = "archive/memory.md";

    private const string EmptyArchive =
        "# Memory Archive\n\nWhat went over a budget. `spec memory search` still finds it.\n";
    private const int PhasesToKeepResolved = 2;

    private static readonly string[] HistoryHeadings = ["Resolved", "History"];
    private static readonly string[] CurrentHeadings = ["Open", "Active", "Lessons", "Inventory"];

    private enum CutOrder
    {
        First,
        Normal,
        Last,
    }

    /// <returns>How many lines went to the archive.</returns>
    public int Stage()
    {
        var considerations = files.Root.SpecPath(MemoryDocuments.ConsiderationsFileName);
        var security = files.Root.SpecPath(MemoryDocuments.SecurityFileName);
        var archived = 0;
        foreach (var section in MemoryDocuments.Sections)
        {
            archived += ArchiveOldestItems(considerations, section);
        }

        archived += ArchiveOldResolutions(considerations);
        archived += ShortenToBudget(considerations);
        archived += ShortenToBudget(security);
        return archived;
    }

    /// <summary>History first, then the longest section, and open findings and concerns last.</summary>
    private static Heading SectionToCut(MarkdownFile file)
    {
        var sections = file.Headings.Where(heading => heading.Level == 2 && heading.LastLine > heading.Line);
        var ordered = sections.OrderBy(CutOrderOf).ThenByDescending(heading => heading.LastLine - heading.Line);
        return ordered.FirstOrDefault() ?? new Heading(Level: 1, "End of file", Line: 1, file.Source.LineCount);
    }

    private static CutOrder CutOrderOf(Heading heading)
    {
        if (HistoryHeadings.Any(heading.Mentions))
        {
            return CutOrder.First;
        }

        return CurrentHeadings.Any(heading.Mentions) ? CutOrder.Last : CutOrder.Normal;
    }

    private static LineRange EndOfSection(MarkdownFile file, Heading section, int lineCount)
    {
        var bodyStart = section.Line + 1;
        var first = Math.Max(bodyStart, section.LastLine - lineCount + 1);

        // A cut inside a fence or a wrapped item would break what stays.
        while (first > bodyStart && IsInsideBlock(file, first))
        {
            first--;
        }

        return new LineRange(first, section.LastLine);
    }

    private static bool IsInsideBlock(MarkdownFile file, int line) =>
        file.KindOf(line) is LineKind.Code or LineKind.Comment || file.Normalized.LineSpan(line) is [' ' or '\t', ..];

    private int ArchiveOldestItems(string path, MemorySection section)
    {
        if (MarkdownFile.Read(files, path) is not { } file)
        {
            return 0;
        }

        var overflow = section.Items(file).OrderBy(item => PhaseOf(item.Text)).SkipLast(section.MaxItems);
        return MoveToArchive(file, section.Heading, overflow.Select(item => new LineRange(item.Line, item.LastLine)));
    }

    private int ArchiveOldResolutions(string path)
    {
        if (MarkdownFile.Read(files, path) is not { } file || MemoryDocuments.FindResolvedTable(file) is not { } table)
        {
            return 0;
        }

        var phaseCells = table.Rows.Where(row => row.Count > 0).Select(row => row[0]);
        var newestFirst = phaseCells.Where(cell => cell.Value != "-").OrderByDescending(cell => PhaseOf(cell.Raw));
        var oldRows = new List<LineRange>();
        foreach (var (rank, cell) in newestFirst.Index())
        {
            if (rank >= MemoryDocuments.MaxResolved || PhaseOf(cell.Raw) <= phase - PhasesToKeepResolved)
            {
                oldRows.Add(new LineRange(cell.Line, cell.Line));
            }
        }

        return MoveToArchive(file, ResolvedTable.Title, oldRows);
    }

    /// <summary>Archives the ends of sections until the file has no more lines than it may.</summary>
    private int ShortenToBudget(string path)
    {
        var maxLines = MemoryDocuments.MaxLines[ProjectPath.NameOf(path)];
        var archived = 0;
        while (MarkdownFile.Read(files, path) is { } file && file.Source.LineCount > maxLines)
        {
            var section = SectionToCut(file);
            var cut = EndOfSection(file, section, file.Source.LineCount - maxLines);
            archived += MoveToArchive(file, section.Text, [cut]);
        }

        return archived;
    }

    /// <returns>How many lines were moved.</returns>
    private int MoveToArchive(MarkdownFile file, string heading, IEnumerable<LineRange> ranges)
    {
        var ordered = ranges.OrderBy(range => range.First).ThenBy(range => range.Last).ToList();
        if (ordered.Count == 0)
        {
            return 0;
        }

        var source = file.Source;
        var lines = ordered.SelectMany(range => range.LineNumbers).Select(source.LineText).ToList();
        AppendToArchive($"{ProjectPath.NameOf(file.Path)}: {heading}, after phase {phase:00}", lines);
        files.Edit(file.Path, source, ordered.Select(range => range.RemoveFrom(source)));
        return lines.Count;
    }

    private void AppendToArchive(string title, List<string> lines)
    {
        var path = files.Root.SpecPath(ArchiveName);
        var archive = new SourceText(files.Read(path)?.Text ?? EmptyArchive);
        var newSection = archive.Append($"\n## {title}\n\n{string.Join('\n', lines)}");
        files.Write(path, archive.Apply([newSection]));
    }

    /// <summary>The last phase in the text's tag. Text without a tag counts as new.</summary>
    private int PhaseOf(string text)
    {
        var tag = PhaseTag().Match(text);
        return tag.Success ? int.Parse(tag.Groups[1].Captures[^1].Value) : phase;
    }

    // "P02", "[P02" or "[P00-P02", at the start.
    [GeneratedRegex(@"^\[?(?:P([0-9]{1,6})-?)+")]
    private static partial Regex PhaseTag();

    private readonly record struct LineRange(int First, int Last)
    {
        public IEnumerable<int> LineNumbers => Enumerable.Range(First, Last - First + 1);

        public TextEdit RemoveFrom(SourceText source) => new(source.StartOf(First), source.StartOf(Last + 1), "");
    }
}
