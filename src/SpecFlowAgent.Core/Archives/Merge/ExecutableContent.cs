using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Finds what an archive would have us execute, and gives its files without that.</summary>
internal static partial class ExecutableContent
{
    /// <summary>Put before "Check:", it turns the line into a plain note.</summary>
    private const string DisabledPrefix = "(not adopted) ";

    private const string ExecutableFileDescription = "a script, or a template or skill that can start commands";

    /// <summary>The file without its commands, which are added to <paramref name="found"/>.</summary>
    /// <returns>Null if the file as a whole is executable.</returns>
    public static byte[]? Strip(string path, byte[] bytes, List<ArchivedCommand> found)
    {
        var file = TextFile.TryDecode(path, bytes);
        if (IsExecutable(path, file?.Text ?? ""))
        {
            found.Add(new ArchivedCommand(ArchivedCommandKind.File, path, ExecutableFileDescription));
            return null;
        }

        if (file is null || !path.EndsWith(".md", StringComparison.OrdinalIgnoreCase))
        {
            return bytes;
        }

        var list = new TaskList(new MarkdownFile(file));
        foreach (var check in list.Tasks.SelectMany(task => task.Checks))
        {
            found.Add(new ArchivedCommand(ArchivedCommandKind.Check, path, check));
        }

        var edits = EditsToDisableChecks(list);
        if (edits.Count == 0)
        {
            return bytes;
        }

        var disabled = file with { Text = list.File.Source.Apply(edits) };
        return disabled.Encode();
    }

    private static bool IsExecutable(string path, string text)
    {
        if (!DataFileExtension().IsMatch(path) || TemplateOfCommands().IsMatch(path))
        {
            return true;
        }

        var isSkill = path.Contains("skills/", StringComparison.OrdinalIgnoreCase);
        return isSkill && SkillThatRunsCommands().IsMatch(text);
    }

    private static List<TextEdit> EditsToDisableChecks(TaskList list)
    {
        var notes = list.Tasks.SelectMany(task => task.Notes);
        var checks = notes.Where(note => note.IsKind(TaskNoteKinds.Check));
        return [.. checks.Select(note => TextEdit.Insert(note.Item.Start, DisabledPrefix))];
    }

    /// <summary>The kinds of file that are known to be data. Every other kind counts as a script.</summary>
    [GeneratedRegex(@"\.(md|jsonl?|txt|csv|png|jpe?g|gif|webp|pdf|gitkeep|gitignore)$", RegexOptions.IgnoreCase)]
    private static partial Regex DataFileExtension();

    /// <summary>The templates that write task lists and hook settings, such as <c>defaults/tasks.md</c>.</summary>
    [GeneratedRegex(@"/defaults/(hosts/|(tasks|stub)\.md$)", RegexOptions.IgnoreCase)]
    private static partial Regex TemplateOfCommands();

    [GeneratedRegex(
        @"!`|```!" // a command that the agent runs as it loads the skill, such as !`git status`
            + @"|allowed-tools" // tools that then run without a prompt
            + @"|^\W*hooks\W*:", // "hooks:" in the front matter
        RegexOptions.Multiline
    )]
    private static partial Regex SkillThatRunsCommands();
}
