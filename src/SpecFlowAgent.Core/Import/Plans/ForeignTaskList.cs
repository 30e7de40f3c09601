using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>The syntax of a <c>tasks.md</c> of spec-kit or OpenSpec.</summary>
internal static partial class ForeignTaskList
{
    public static bool HasCheckbox(string text) => Checkbox().IsMatch(text);

    /// <summary>For a file of another name: it must open like a task list, and number its tasks.</summary>
    public static bool LooksLikeTaskList(string text) => Opening().IsMatch(text) && NumberedCheckbox().IsMatch(text);

    /// <summary>spec-kit numbers its tasks T001, T002; OpenSpec has 1.1, 1.2.</summary>
    public static bool HasSpecKitIds(MarkdownFile file) =>
        file.ListItems.Exists(item => TaskLine().Match(item.Text).Groups["id"].Value.StartsWith('T'));

    /// <summary>What follows "# Tasks:"; empty if there is no such title.</summary>
    public static string TitleOf(MarkdownFile file)
    {
        var opening = Opening().Match(SourceText.ToLf(file.Source.Value));
        return opening.Groups["title"].Value.Trim();
    }

    public static string WithoutNumbering(string name) => Numbering().Replace(name, "");

    /// <summary>A task's sub-items that are not tasks themselves become part of its text.</summary>
    public static List<ForeignTask> ReadTasks(MarkdownFile file)
    {
        var taskItems = file.ListItems.FindAll(item => TaskLine().IsMatch(item.Text));
        var detailsByLine = file.ListItems.Except(taskItems).ToLookup(item => item.Parent?.Line, item => item.Text);
        return taskItems.ConvertAll(item => ReadTask(file, item, detailsByLine[item.Line]));
    }

    private static ForeignTask ReadTask(MarkdownFile file, ListItem item, IEnumerable<string> details)
    {
        var line = TaskLine().Match(item.Text);
        var section = file.Headings.FindLast(heading => heading.Level == 2 && heading.Line < item.Line);
        var task = new NewTask(string.Join("; ", details.Prepend(line.Groups["text"].Value)))
        {
            Parallel = line.Groups["parallel"].Success,
            Category = section is null ? null : WithoutNumbering(section.Text),
        };
        return new ForeignTask(task, IsDone: line.Groups["mark"].Value is "x" or "X");
    }

    [GeneratedRegex(@"^\s*[-*+] \[.\] ", RegexOptions.Multiline)]
    private static partial Regex Checkbox();

    // As in "- [ ] T001" or "- [x] **1.2".
    [GeneratedRegex(@"^\s*[-*+] \[.\] (\*\*)?(T[0-9]+|[0-9]+\.[0-9]+)\b", RegexOptions.Multiline)]
    private static partial Regex NumberedCheckbox();

    // After any front matter: "# Tasks: Title", "# Implementation Tasks" or "## 1. ".
    [GeneratedRegex(@"\A\s*(---[\s\S]*?\n---\s*)?(# (Implementation )?Tasks\b(:(?<title>.*))?|## 1\. )")]
    private static partial Regex Opening();

    // As in "[x] T012 [P] Add the model" or "[ ] 1.2 Add the model".
    [GeneratedRegex(
        @"^\[(?<mark>.)\]\s+"
            + @"((\*\*)?(?<id>T[0-9X]+[a-z]?|[0-9]+(\.[0-9]+)+)(\*\*)?[.:]?\s+)?"
            + @"(?<parallel>\[P\]\s+)?"
            + "(?<text>.+)$"
    )]
    private static partial Regex TaskLine();

    // "Phase 2: " or "1. " before a heading; "001-" or "2025-01-05-" before a folder's name.
    [GeneratedRegex(@"^(Phase [0-9N.]+: |[0-9]+\. |([0-9]+-)+)")]
    private static partial Regex Numbering();
}
