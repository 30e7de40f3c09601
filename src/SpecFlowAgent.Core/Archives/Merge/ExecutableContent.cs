using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Finds what an archive would have us execute, and gives its files without that.</summary>
internal static partial class ExecutableContent
{
    private const string Disarmed = "(not adopted) ";

    /// <returns>Null if the file as a whole is executable.</returns>
    public static byte[]? Without(string path, byte[] bytes, List<ArchivedCommand> found)
    {
        var file = TextFile.TryDecode(path, bytes);
        if (
            !Inert().IsMatch(path)
            || Generator().IsMatch(path)
            || (
                path.Contains("skills/", StringComparison.OrdinalIgnoreCase)
                && SkillThatRuns().IsMatch(file?.Text ?? "")
            )
        )
        {
            found.Add(new("file", path, "a script, or a template or skill that can start commands"));
            return null;
        }

        if (file is null || !path.EndsWith(".md", StringComparison.OrdinalIgnoreCase))
        {
            return bytes;
        }

        var list = new TaskList(new(file));
        found.AddRange(
            list.Tasks.SelectMany(task => task.Checks).Select(check => new ArchivedCommand("check", path, check))
        );
        var checks = list
            .Tasks.SelectMany(task => task.Notes)
            .Where(note => note.Kind.Equals("Check", StringComparison.OrdinalIgnoreCase))
            .ToList();
        return checks.Count == 0
            ? bytes
            : (
                file with
                {
                    Text = list.File.Source.Apply(checks.Select(note => TextEdit.Insert(note.Item.Start, Disarmed))),
                }
            ).Encode();
    }

    [GeneratedRegex(@"\.(md|jsonl?|txt|csv|png|jpe?g|gif|webp|pdf|gitkeep|gitignore)$", RegexOptions.IgnoreCase)]
    private static partial Regex Inert();

    // These templates write task lists and hook settings.
    [GeneratedRegex(@"/defaults/(hosts/|(tasks|stub)\.md$)", RegexOptions.IgnoreCase)]
    private static partial Regex Generator();

    [GeneratedRegex(@"!`|```!|allowed-tools|^\W*hooks\W*:", RegexOptions.Multiline)]
    private static partial Regex SkillThatRuns();
}
