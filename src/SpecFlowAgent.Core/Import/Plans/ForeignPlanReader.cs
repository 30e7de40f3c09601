using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>Reads the task lists of spec-kit and OpenSpec, with the documents beside them.</summary>
internal static partial class ForeignPlanReader
{
    public static bool Is(InputFile file)
    {
        var head = SourceText.WithLf(file.Head);
        return Path.GetFileName(file.Name) == "tasks.md"
            ? Box().IsMatch(head)
            : TaskFile().IsMatch(head) && NumberedBox().IsMatch(head);
    }

    /// <summary>The task lists in a feature's folder, in <c>specs</c> or <c>openspec</c>, or in a repository's root.</summary>
    public static List<string> Under(string folder) =>
        [
            .. from parent in (string[])
                ["", "specs", "changes", "openspec/changes", "archive", "changes/archive", "openspec/changes/archive"]
            where Directory.Exists(Path.Join(folder, parent))
            from feature in Directory
                .GetDirectories(Path.Join(folder, parent))
                .Concat(parent.Length == 0 ? [folder] : [])
            let tasks = Path.GetFullPath(Path.Join(feature, "tasks.md"))
            where File.Exists(tasks) && SessionId.Parse(Path.GetFileName(feature)) is null
            orderby !parent.EndsWith("archive", StringComparison.Ordinal), tasks
            select tasks,
        ];

    public static ImportedContent Read(List<InputFile> files)
    {
        var lists = files.ConvertAll(file => (File: file, Text: new MarkdownFile(file.ReadText())));
        if (lists.Find(list => list.Text.UnclosedBlocks.Count > 0).Text is { } broken)
        {
            throw SpecException.Unreadable(
                "task-format",
                "This code fence or comment is never closed, so any task after it would be lost.",
                "Close it, then import again.",
                broken.Path,
                broken.UnclosedBlocks[0]
            );
        }

        var plans = lists.ConvertAll(list => new ForeignPlan(
            About(list.File, list.Text),
            list.File.Name,
            Tasks(list.Text)
        ));
        return new(
            lists.Exists(list =>
                list.Text.Items.Exists(item => Task().Match(item.Text).Groups["id"].Value.StartsWith('T'))
            )
                ? "spec-kit"
                : "openspec"
        )
        {
            Plans = plans.FindAll(plan => plan.Tasks.Count > 0),
            Remarks =
            [
                .. plans.Where(plan => plan.Tasks.Count == 0).Select(plan => $"Skipped {plan.Origin}: it has no task."),
            ],
        };
    }

    private static List<ForeignTask> Tasks(MarkdownFile file)
    {
        var boxes = file.Items.FindAll(item => Task().IsMatch(item.Text));
        var details = file.Items.Except(boxes).ToLookup(item => item.Parent?.Line, item => item.Text);
        return boxes.ConvertAll(item =>
        {
            var (task, group) = (
                Task().Match(item.Text),
                file.Headings.FindLast(heading => heading.Level == 2 && heading.Line < item.Line)
            );
            var text = string.Join("; ", details[item.Line].Prepend(task.Groups["text"].Value));
            return new ForeignTask(
                new(text)
                {
                    Parallel = task.Groups["parallel"].Success,
                    Category = group is null ? null : Numbering().Replace(group.Text, ""),
                },
                task.Groups["mark"].Value is "x" or "X"
            );
        });
    }

    private static SessionPlan About(InputFile file, MarkdownFile tasks)
    {
        var folder = Path.GetDirectoryName(file.FullPath);
        var beside = ((string[])["spec.md", "proposal.md", "plan.md"])
            .Select(name => Path.Join(folder, name))
            .Where(path => folder is not null && File.Exists(path))
            .Select(path => new MarkdownFile(TextFile.Load(path, Path.GetFileName(path))))
            .ToList();
        var title = TaskFile().Match(SourceText.WithLf(tasks.Source.Value)).Groups["title"].Value.Trim()
            is { Length: > 0 } stated
            ? stated
            : Numbering().Replace(Path.GetFileName(folder) ?? "Imported plan", "").Replace('-', ' ');
        return new(title.Length > 0 ? title : "Imported plan")
        {
            Objective = beside
                .Select(each =>
                    each.Headings.Find(heading => heading.Text is "Why" or "Summary" or "Intent") is { } why
                        ? each.Body(why)
                        : ""
                )
                .FirstOrDefault(text => text.Length > 0),
            Scope =
            [
                .. ItemsUnder("What Changes", "Functional Requirements"),
                .. folder is null ? [] : Deltas(Path.Join(folder, "specs")),
            ],
            SuccessCriteria = ItemsUnder("Success Criteria"),
        };

        List<string> ItemsUnder(params string[] names) =>
            [
                .. beside
                    .SelectMany(each =>
                        each.Items.Where(item =>
                            item.Parent is null
                            && Array.Exists(names, name => each.Section(name)?.Covers(item.Line) == true)
                        )
                    )
                    .Select(item => item.Text),
            ];
    }

    /// <summary>The requirements that an OpenSpec change adds, modifies or removes. Their scenarios stay in its own files.</summary>
    private static IEnumerable<string> Deltas(string folder) =>
        from path in Directory.Exists(folder)
            ? Directory.GetFiles(folder, "spec.md", SearchOption.AllDirectories).Order(StringComparer.Ordinal).ToArray()
            : []
        let file = new MarkdownFile(TextFile.Load(path, path))
        from heading in file.Headings
        where heading.Text.StartsWith("Requirement:", StringComparison.Ordinal)
        let change = file.Headings.Find(parent => parent.Level == 2 && parent.Covers(heading.Line))?.Text.Split(' ')[0]
        select $"{change} {heading.Text}: {file.Body(heading).Split("\n#")[0]}".Trim();

    [GeneratedRegex(@"^\s*[-*+] \[.\] ", RegexOptions.Multiline)]
    private static partial Regex Box();

    [GeneratedRegex(@"^\s*[-*+] \[.\] (\*\*)?(T[0-9]+|[0-9]+\.[0-9]+)\b", RegexOptions.Multiline)]
    private static partial Regex NumberedBox();

    [GeneratedRegex(@"\A\s*(---[\s\S]*?\n---\s*)?(# (Implementation )?Tasks\b(:(?<title>.*))?|## 1\. )")]
    private static partial Regex TaskFile();

    [GeneratedRegex(
        @"^\[(?<mark>.)\]\s+((\*\*)?(?<id>T[0-9X]+[a-z]?|[0-9]+(\.[0-9]+)+)(\*\*)?[.:]?\s+)?(?<parallel>\[P\]\s+)?(?<text>.+)$"
    )]
    private static partial Regex Task();

    [GeneratedRegex(@"^(Phase [0-9N.]+: |[0-9]+\. |([0-9]+-)+)")]
    private static partial Regex Numbering();
}
