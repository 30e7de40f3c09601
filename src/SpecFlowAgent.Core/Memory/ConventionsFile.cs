using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory;

/// <summary>Takes a document of rules apart, and merges such parts into <c>CONVENTIONS.md</c>.</summary>
internal static class ConventionsFile
{
    public static List<Convention> In(MarkdownFile file, string defaultHeading)
    {
        var (items, headings) = (
            file.Items.Where(item => item.Parent is null).ToLookup(item => item.Line),
            file.Headings.ToLookup(heading => heading.Line)
        );
        var (blocks, heading) = (new List<Convention>(), defaultHeading);
        for (var line = 1; line <= file.View.LineCount; line++)
        {
            if (headings[line].FirstOrDefault() is { } own && !file.View.Span(line).StartsWith('>'))
            {
                heading = own.Level > 1 || own != file.Headings[0] ? own.Text : defaultHeading;
            }
            else if (file.KindOf(line) != LineKind.Comment && file.View.Span(line).Trim().ContainsAnyExcept('-', '='))
            {
                var (first, item) = (line, items[line].FirstOrDefault());
                line = item?.LastLine ?? line;
                while (
                    line < file.View.LineCount
                    && (
                        file.KindOf(line + 1) == LineKind.Code
                        || !(
                            file.View.Span(line + 1).IsWhiteSpace()
                            || items.Contains(line + 1)
                            || headings.Contains(line + 1)
                        )
                    )
                )
                {
                    line++;
                }

                var text = file.TextOf(first, line);
                // A fence that stays open would swallow whatever is added after it.
                var closing = file
                    .UnclosedBlocks.Where(open => open >= first && open <= line && file.KindOf(open) == LineKind.Code)
                    .Select(open => "\n" + string.Concat(file.View.Line(open).TakeWhile(c => c is ' ' or '`' or '~')));
                blocks.Add(
                    new(
                        heading,
                        (item is not null && text is ['*' or '+', ' ', ..] ? "-" + text[1..] : text)
                            + string.Concat(closing)
                    )
                );
            }
        }

        return blocks;
    }

    /// <summary>Adds the parts that the file lacks, each at the end of its section.</summary>
    /// <returns>Those that were added.</returns>
    public static List<Convention> Merge(FileStore files, IEnumerable<Convention> parts)
    {
        var path = files.Root.SpecPath(MemoryDocuments.ConventionsFileName);
        var known = (MarkdownFile.Read(files, path) is { } old ? In(old, "") : [])
            .Select(part => Words.CollapseSpace(part.Text))
            .ToHashSet();
        var added = parts.Where(part => known.Add(Words.CollapseSpace(part.Text))).ToList();
        foreach (var section in added.GroupBy(part => Words.OneLine(part.Heading), StringComparer.OrdinalIgnoreCase))
        {
            var file = MarkdownFile.Read(files, path) ?? new(TextFile.New(path, "# Conventions\n"));
            var heading = file.Headings.Find(each =>
                each.Level > 1 && each.Text.Equals(section.Key, StringComparison.OrdinalIgnoreCase)
            );
            var last = heading is null
                ? Math.Max(1, file.Source.LineCount)
                : file.LastContentLine(
                    heading with
                    {
                        LastLine = file.Headings.Find(next => next.Line > heading.Line)?.Line - 1 ?? heading.LastLine,
                    }
                );
            var follows = section
                .Select(part => part.IsItem)
                .Prepend(heading is not null && file.Items.Exists(item => item.LastLine == last));
            var text = string.Concat(
                section.Zip(follows, (part, isAfterItem) => (part.IsItem && isAfterItem ? "\n" : "\n\n") + part.Text)
            );
            files.Edit(
                path,
                file.Source,
                [TextEdit.Insert(file.Source.EndOf(last), heading is null ? $"\n\n## {section.Key}{text}" : text)]
            );
        }

        return added;
    }
}
