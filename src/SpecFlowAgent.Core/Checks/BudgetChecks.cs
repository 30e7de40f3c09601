using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Checks;

/// <summary>Checks the size of the documents that agents load at every step.</summary>
internal static class BudgetChecks
{
    public static IEnumerable<Finding> Of(FileStore files, string name)
    {
        if (MarkdownFile.Read(files, files.Root.Spec(name)) is not { } file)
        {
            yield break;
        }

        var fix =
            name == Considerations.ConventionsFileName
                ? "Cut what no longer holds, or what a tool enforces."
                : "Run `spec carryforward --trim`, which archives the overflow.";
        if (Considerations.MostLines[name] is var most && file.Source.LineCount > most)
        {
            yield return new(
                "size-budget",
                file.Path,
                most + 1,
                $"The file has {file.Source.LineCount} lines; its budget is {most}.",
                fix
            );
        }

        if (name != Considerations.FileName)
        {
            yield break;
        }

        foreach (
            var (topic, items) in Considerations
                .Topics.Select(topic => (topic, items: topic.Items(file)))
                .Where(pair => pair.items.Count > pair.topic.Most)
        )
        {
            yield return new(
                "size-budget",
                file.Path,
                items[topic.Most].Line,
                $"{topic.Heading} has {items.Count} items; its budget is {topic.Most}.",
                fix
            );
        }

        if (Considerations.Resolved(file) is { Rows.Count: > Considerations.MostResolved } table)
        {
            yield return new(
                "size-budget",
                file.Path,
                table.Line,
                $"Resolved has {table.Rows.Count} rows; its budget is {Considerations.MostResolved}.",
                fix
            );
        }
    }
}
