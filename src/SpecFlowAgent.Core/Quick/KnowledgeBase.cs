using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Quick;

/// <summary>
/// What research found out about the code, as <c>spec quick learn</c> returns it.
/// An entry carries a hash of the files it names, which shows when it may no longer hold.
/// </summary>
internal sealed record KnowledgeBase(List<KnowledgeEntry> Entries)
{
    private const string FileName = "KNOWLEDGE.md";
    private const string EmptyFile =
        "# Knowledge Base\n\nHow this code works. Delete an entry that no longer holds.\n\n";
    private const string HashCommentStart = " <!-- files ";
    private const int HashLength = 12;

    public static KnowledgeBase Read(ProjectView project, WorkTree tree)
    {
        var items = MarkdownFile.Read(project.Files, project.Root.SpecPath(FileName))?.ListItems ?? [];
        return new KnowledgeBase(items.ConvertAll(item => ReadEntry(project, tree, item)));
    }

    /// <summary>Adds an entry, or confirms the same one for the files as they are now.</summary>
    public static WriteResult<KnowledgeBase> Learn(ProjectStore store, string text, List<string> paths) =>
        store.Write("spec quick learn", project => StageEntry(project, store.OpenWorkTree(), text, paths));

    private static KnowledgeEntry ReadEntry(ProjectView project, WorkTree tree, ListItem item)
    {
        var textAndHash = item.Text.Split(HashCommentStart);
        var text = textAndHash[0];
        var paths = TaskFiles.FromTaskText(text);

        // An entry that was written by hand has no hash, and holds for as long as its files exist.
        if (textAndHash.Length == 1)
        {
            return new KnowledgeEntry(text, IsStale: !paths.TrueForAll(project.Files.Exists), item.Line);
        }

        var isUnchanged = textAndHash[1].StartsWith(HashFiles(project, tree, paths), StringComparison.Ordinal);
        return new KnowledgeEntry(text, IsStale: !isUnchanged, item.Line);
    }

    private static KnowledgeBase StageEntry(ProjectView project, WorkTree tree, string text, List<string> paths)
    {
        RequireExisting(project, paths);
        var sentence = MarkdownText.EscapeParagraph(UserInput.RequireLine(text, "text"));
        var entryText = $"{sentence} ({string.Join(", ", paths.Select(MarkdownText.InlineCode))})";

        var path = project.Root.SpecPath(FileName);
        var source = new SourceText(project.Files.Read(path)?.Text ?? EmptyFile);
        var hash = HashFiles(project, tree, TaskFiles.FromTaskText(entryText));
        var line = $"- {entryText}{HashCommentStart}{hash} -->";
        var same = Read(project, tree).Entries.Find(entry => entry.Text == entryText);
        var edit = same is null ? source.Append(line) : ReplaceLine(source, same.Line, line);
        project.Files.Write(path, source.Apply([edit]));
        return Read(project, tree);
    }

    private static void RequireExisting(ProjectView project, List<string> paths)
    {
        const string Fix = "Pass --files with paths from the project root.";
        if (paths.Count == 0)
        {
            throw SpecException.Usage("An entry must name its files, so that it can be flagged when they change.", Fix);
        }

        if (paths.Find(path => !project.Files.Exists(path)) is { } missing)
        {
            throw SpecException.Usage($"{missing} does not exist.", Fix);
        }
    }

    private static TextEdit ReplaceLine(SourceText source, int line, string text) =>
        new(source.StartOf(line), source.EndOf(line), text);

    private static string HashFiles(ProjectView project, WorkTree tree, List<string> paths)
    {
        // Text is hashed with LF, so that a checkout with other line ends agrees.
        var contents = paths.Select(path =>
            project.Files.TryReadText(path) is { } text ? SourceText.ToLf(text) : tree.HashOf(path)
        );
        return Hash.Sha256(string.Join('\0', contents))[..HashLength];
    }
}
