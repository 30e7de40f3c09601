using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks the size of the documents that agents load at every step.</summary>
internal static class BudgetRules
{
    public static IEnumerable<Finding> Of(FileStore files, string name)
    {
        if (MarkdownFile.Read(files, files.Root.SpecPath(name)) is not { } file)
        {
            yield break;
        }

        var fix =
            name == MemoryDocuments.ConventionsFileName
                ? "Cut what no longer holds, or what a tool enforces."
                : "Run `spec carryforward --trim`, which archives the overflow.";
        if (MemoryDocuments.MaxLines[name] is var most && file.Source.LineCount > most)
        {
            yield return new(
                "size-budget",
                file.Path,
                most + 1,
                $"The file has {file.Source.LineCount} lines; its budget is {most}.",
                fix
            );
        }

        if (name != MemoryDocuments.ConsiderationsFileName)
        {
            yield break;
        }

        foreach (
            var (topic, items) in MemoryDocuments
                .Sections.Select(topic => (topic, items: topic.Items(file)))
                .Where(pair => pair.items.Count > pair.topic.MaxItems)
        )
        {
            yield return new(
                "size-budget",
                file.Path,
                items[topic.MaxItems].Line,
                $"{topic.Heading} has {items.Count} items; its budget is {topic.MaxItems}.",
                fix
            );
        }

        if (MemoryDocuments.Resolved(file) is { Rows.Count: > MemoryDocuments.MaxResolved } table)
        {
            yield return new(
                "size-budget",
                file.Path,
                table.Line,
                $"Resolved has {table.Rows.Count} rows; its budget is {MemoryDocuments.MaxResolved}.",
                fix
            );
        }
    }
}
