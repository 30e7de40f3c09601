using System.Text;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory;

/// <summary>Merges rules from elsewhere into the project's <c>CONVENTIONS.md</c>.</summary>
internal static class ConventionsFile
{
    /// <summary>Adds the parts that the file lacks, each at the end of its section.</summary>
    /// <returns>Those that were added.</returns>
    public static List<Convention> Merge(FileStore files, IEnumerable<Convention> parts)
    {
        var path = files.Root.SpecPath(MemoryDocuments.ConventionsFileName);
        var existing = MarkdownFile.Read(files, path) is { } file ? ConventionReader.Read(file, "") : [];
        var added = parts.ExceptBy(existing.Select(ComparableText), ComparableText).ToList();
        foreach (
            var section in added.GroupBy(part => Words.ToSingleLine(part.Heading), StringComparer.OrdinalIgnoreCase)
        )
        {
            AppendToSection(files, path, section.Key, section);
        }

        return added;
    }

    private static string ComparableText(Convention part) => Words.CollapseWhitespace(part.Text);

    private static void AppendToSection(FileStore files, string path, string title, IEnumerable<Convention> parts)
    {
        var file = MarkdownFile.Read(files, path) ?? new MarkdownFile(TextFile.New(path, "# Conventions\n"));
        var heading = file.Headings.Find(each =>
            each.Level > 1 && each.Text.Equals(title, StringComparison.OrdinalIgnoreCase)
        );
        var edit = heading is null ? InsertSection(file, title, parts) : InsertUnder(file, heading, parts);
        files.Edit(path, file.Source, [edit]);
    }

    private static TextEdit InsertSection(MarkdownFile file, string title, IEnumerable<Convention> parts)
    {
        var lastLine = Math.Max(1, file.Source.LineCount);
        var text = JoinParts(parts, followsItem: false);
        return TextEdit.Insert(file.Source.EndOf(lastLine), $"\n\n## {title}{text}");
    }

    /// <summary>Inserts after the section's own text, before any of its subsections.</summary>
    private static TextEdit InsertUnder(MarkdownFile file, Heading heading, IEnumerable<Convention> parts)
    {
        var nextHeading = file.Headings.Find(each => each.Line > heading.Line);
        var ownText = nextHeading is null ? heading : heading with { LastLine = nextHeading.Line - 1 };
        var lastLine = file.LastContentLine(ownText);
        var endsInItem = file.ListItems.Exists(item => item.LastLine == lastLine);
        return TextEdit.Insert(file.Source.EndOf(lastLine), JoinParts(parts, endsInItem));
    }

    /// <summary>Puts a blank line before each part, but none between two list items.</summary>
    private static string JoinParts(IEnumerable<Convention> parts, bool followsItem)
    {
        var text = new StringBuilder();
        foreach (var part in parts)
        {
            text.Append(part.IsItem && followsItem ? "\n" : "\n\n").Append(part.Text);
            followsItem = part.IsItem;
        }

        return text.ToString();
    }
}
