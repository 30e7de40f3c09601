using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks the size of the documents that agents load at every step.</summary>
internal static class BudgetRules
{
    private const string TrimHint = "Run `spec carryforward --trim`, which archives the overflow.";
    private const string CutHint = "Cut what no longer holds, or what a tool enforces.";

    /// <param name="files">The project's files.</param>
    /// <param name="name">The file name of one of the <see cref="MemoryDocuments"/>.</param>
    public static IEnumerable<Finding> Check(FileStore files, string name)
    {
        if (MarkdownFile.Read(files, files.Root.SpecPath(name)) is not { } file)
        {
            return [];
        }

        var findings = CheckLineCount(file, name).ToList();
        if (name == MemoryDocuments.ConsiderationsFileName)
        {
            findings.AddRange(CheckSections(file));
            findings.AddRange(CheckResolvedTable(file));
        }

        return findings;
    }

    private static IEnumerable<Finding> CheckLineCount(MarkdownFile file, string name)
    {
        var maxLines = MemoryDocuments.MaxLines[name];
        if (file.Source.LineCount > maxLines)
        {
            var message = $"The file has {file.Source.LineCount} lines; its budget is {maxLines}.";
            var hint = name == MemoryDocuments.ConventionsFileName ? CutHint : TrimHint;
            yield return new Finding(FindingCodes.SizeBudget, file.Path, maxLines + 1, message, hint);
        }
    }

    private static IEnumerable<Finding> CheckSections(MarkdownFile file)
    {
        foreach (var section in MemoryDocuments.Sections)
        {
            var items = section.Items(file);
            if (items.Count > section.MaxItems)
            {
                var firstOverBudget = items[section.MaxItems];
                var message = $"{section.Heading} has {items.Count} items; its budget is {section.MaxItems}.";
                yield return new Finding(FindingCodes.SizeBudget, file.Path, firstOverBudget.Line, message, TrimHint);
            }
        }
    }

    private static IEnumerable<Finding> CheckResolvedTable(MarkdownFile file)
    {
        if (MemoryDocuments.FindResolvedTable(file) is { } table && table.Rows.Count > MemoryDocuments.MaxResolved)
        {
            var message = $"Resolved has {table.Rows.Count} rows; its budget is {MemoryDocuments.MaxResolved}.";
            yield return new Finding(FindingCodes.SizeBudget, file.Path, table.HeaderLine, message, TrimHint);
        }
    }
}
