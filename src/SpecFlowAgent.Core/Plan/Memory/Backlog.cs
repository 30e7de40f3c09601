using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>
/// The open items of <c>BACKLOG.md</c>: work that was found to be out of scope, kept for <c>phasebuild</c>.
/// The <c>spec backlog</c> commands return it.
/// </summary>
internal sealed record Backlog(List<BacklogItem> Items)
{
    public const string FileName = "BACKLOG.md";

    private const string DoneMark = "<!-- done -->";

    private static readonly MemorySection OpenSection = new("Open", Parent: "", MaxItems: int.MaxValue);
    private static readonly MemorySection DoneSection = new("Done", Parent: "", MaxItems: int.MaxValue);

    public static Backlog Read(ProjectView project) => Read(project.Files);

    public static Backlog Read(FileStore files)
    {
        if (MarkdownFile.Read(files, files.Root.SpecPath(FileName))?.RequireMerged() is not { } file)
        {
            return new Backlog([]);
        }

        // Git may put an item that one branch added under the Done heading that another wrote.
        var strays = DoneSection
            .Items(file)
            .SkipWhile(item => !IsMarkedDone(file, item))
            .Where(item => !IsMarkedDone(file, item));
        return new Backlog([.. OpenSection.Items(file).Concat(strays).Select(BacklogItem.From)]);
    }

    /// <summary>Stages a new item, unless one with the same text is open.</summary>
    public static Backlog StageAdd(ProjectView project, string text)
    {
        var line = UserInput.RequireLine(text, "text");
        var itemText = MarkdownText.EscapeParagraph(line);
        var isListed = Read(project).Items.Exists(item => item.Text == itemText);
        if (!isListed)
        {
            var entry = new TeamEntry(TeamEntryKind.BacklogAdded) { Text = line };
            TeamEntries.Apply(project.Files, entry, () => Append(project.Files, OpenSection, $"- {itemText}"));
        }

        return Read(project);
    }

    /// <summary>Moves an item, with its sub-items, to the Done section.</summary>
    public static Backlog StageClose(ProjectView project, string id)
    {
        var item = Read(project).Items.Find(each => each.Id == id);
        var path = project.Root.SpecPath(FileName);
        if (item is null || MarkdownFile.Read(project.Files, path) is not { } file)
        {
            throw SpecException.Usage($"There is no open backlog item '{id}'.", "Run `spec backlog` to see the ids.");
        }

        var parts = SourceText.ToLf(file.TextOf(item.Line, item.LastLine)).Split('\n');
        var lines = string.Join('\n', [$"{parts[0]} {DoneMark}", .. parts[1..]]);
        TeamEntries.Apply(project.Files, new TeamEntry(TeamEntryKind.BacklogDone) { Item = id }, () =>
        {
            project.Files.Edit(path, file.Source, [file.Source.RemoveLines(item.Line, item.LastLine)]);
            Append(project.Files, DoneSection, lines);
        });
        return Read(project);
    }

    private static bool IsMarkedDone(MarkdownFile file, ListItem item)
    {
        var line = file.TextOf(item.Line, item.Line);
        return line.Contains(DoneMark, StringComparison.Ordinal)
            || line.Contains("[x]", StringComparison.OrdinalIgnoreCase);
    }

    private static void Append(FileStore files, MemorySection section, string lines)
    {
        var path = files.Root.SpecPath(FileName);
        files.Write(path, files.Read(path)?.Text ?? "# Backlog\n");
        MarkdownFile.Edit(files, path, file => [section.Append(file, lines)]);
    }
}
