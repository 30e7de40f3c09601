using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory;

/// <summary>Brings the memory documents within their budgets by moving text, never by deleting it.</summary>
internal sealed partial class MemoryTrimmer(FileStore files, int phase)
{
    public const string ArchiveName = "archive/memory.md";

    /// <returns>How many lines went to the archive.</returns>
    public int Stage()
    {
        var (considerations, security) = (
            files.Root.SpecPath(MemoryDocuments.ConsiderationsFileName),
            files.Root.SpecPath(MemoryDocuments.SecurityFileName)
        );
        var moved = MemoryDocuments.Sections.Sum(topic =>
            Move(considerations, topic.Heading, file =>
                topic
                    .Items(file)
                    .OrderBy(item => PhaseOf(item.Text))
                    .SkipLast(topic.MaxItems)
                    .Select(item => (item.Line, item.LastLine))
            )
        );
        moved += Move(considerations, "Resolved", file =>
            (MemoryDocuments.Resolved(file)?.Rows ?? [])
                .Where(row => row.Count > 0 && row[0].Value != "-")
                .OrderByDescending(row => PhaseOf(row[0].Raw))
                .Where((row, rank) => rank >= MemoryDocuments.MaxResolved || PhaseOf(row[0].Raw) <= phase - 2)
                .Select(row => (row[0].Line, row[0].Line))
        );
        return moved + Shorten(considerations) + Shorten(security);
    }

    private int PhaseOf(string text) =>
        PhaseTag().Match(text) is { Success: true } match ? int.Parse(match.Groups[1].Captures[^1].Value) : phase;

    /// <summary>Takes history first, then the ends of the longest sections, and open findings and concerns last.</summary>
    private int Shorten(string path)
    {
        var moved = 0;
        while (
            MarkdownFile.Read(files, path) is { } file
            && file.Source.LineCount - MemoryDocuments.MaxLines[ProjectPath.NameOf(path)] is > 0 and var excess
        )
        {
            var section = file.Headings.Where(heading => heading.Level == 2 && heading.LastLine > heading.Line)
                .OrderBy(heading =>
                    heading.Mentions("Resolved") || heading.Mentions("History") ? 0
                    : heading.Mentions("Open")
                    || heading.Mentions("Active")
                    || heading.Mentions("Lessons")
                    || heading.Mentions("Inventory")
                        ? 2
                    : 1
                )
                .ThenByDescending(heading => heading.LastLine - heading.Line)
                .FirstOrDefault()
                ?? new(1, "End of file", 1, file.Source.LineCount);
            var first = Math.Max(section.Line + 1, section.LastLine - excess + 1);
            // A cut inside a fence or a wrapped item would break what stays.
            while (
                first > section.Line + 1
                && (
                    file.KindOf(first) is LineKind.Code or LineKind.Comment
                    || file.View.Span(first) is [' ' or '\t', ..]
                )
            )
            {
                first--;
            }

            moved += Move(path, section.Text, _ => [(first, section.LastLine)]);
        }

        return moved;
    }

    private int Move(string path, string heading, Func<MarkdownFile, IEnumerable<(int First, int Last)>> choose)
    {
        if (MarkdownFile.Read(files, path) is not { } file || choose(file).Order().ToList() is not [_, ..] ranges)
        {
            return 0;
        }

        var lines = ranges
            .SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1))
            .Select(file.Source.Line)
            .ToList();
        var archive = new SourceText(
            files.Read(files.Root.SpecPath(ArchiveName))?.Text
                ?? "# Memory Archive\n\nWhat went over a budget. `spec memory search` still finds it.\n"
        );
        files.Write(
            files.Root.SpecPath(ArchiveName),
            archive.Apply([
                archive.Append(
                    $"\n## {ProjectPath.NameOf(path)}: {heading}, after phase {phase:00}\n\n{string.Join('\n', lines)}"
                ),
            ])
        );
        files.Edit(
            path,
            file.Source,
            ranges.Select(range => new TextEdit(
                file.Source.StartOf(range.First),
                file.Source.StartOf(range.Last + 1),
                ""
            ))
        );
        return lines.Count;
    }

    [GeneratedRegex(@"^\[?(?:P([0-9]{1,6})-?)+")]
    private static partial Regex PhaseTag();
}
