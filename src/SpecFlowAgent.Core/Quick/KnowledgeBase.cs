using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Quick;

/// <summary>What research found out about the code. An entry carries a hash of the files it names, which shows when it may no longer hold.</summary>
internal sealed record KnowledgeBase(List<KnowledgeEntry> Entries)
{
    private const string FileName = "KNOWLEDGE.md";
    private const string Mark = " <!-- files ";

    public static KnowledgeBase Read(ProjectView project, WorkTree tree) =>
        new(
            MarkdownFile
                .Read(project.Files, project.Root.SpecPath(FileName))
                ?.Items.ConvertAll(item =>
                {
                    var parts = item.Text.Split(Mark);
                    var files = TaskFiles.In(parts[0]);
                    return new KnowledgeEntry(
                        parts[0],
                        parts.Length > 1
                            ? !parts[1].StartsWith(Stamp(project, tree, files), StringComparison.Ordinal)
                            : !files.TrueForAll(project.Files.Exists),
                        item.Line
                    );
                })
                ?? []
        );

    /// <summary>Adds an entry, or confirms the same one for the files as they are now.</summary>
    public static KnowledgeBase Learn(ProjectView project, WorkTree tree, string text, List<string> files)
    {
        if (files.Count == 0 || files.Exists(file => !project.Files.Exists(file)))
        {
            throw SpecException.Usage(
                files.Find(file => !project.Files.Exists(file)) is { } missing
                    ? $"{missing} does not exist."
                    : "An entry must name its files, so that it can be flagged when they change.",
                "Pass --files with paths from the project root."
            );
        }

        var (path, entry) = (
            project.Root.SpecPath(FileName),
            $"{MarkdownText.Paragraph(UserInput.RequireLine(text, "text"))} ({string.Join(", ", files.Select(MarkdownText.Code))})"
        );
        var source = new SourceText(
            project.Files.Read(path)?.Text
                ?? "# Knowledge Base\n\nHow this code works. Delete an entry that no longer holds.\n\n"
        );
        var line = $"- {entry}{Mark}{Stamp(project, tree, TaskFiles.In(entry))} -->";
        project.Files.Write(
            path,
            source.Apply([
                Read(project, tree).Entries.Find(known => known.Text == entry) is { } same
                    ? new(source.StartOf(same.Line), source.EndOf(same.Line), line)
                    : source.Append(line),
            ])
        );
        return Read(project, tree);
    }

    // Text is hashed with LF, so that a checkout with other line ends agrees.
    private static string Stamp(ProjectView project, WorkTree tree, List<string> files) =>
        Hash.Of(
            string.Join(
                '\0',
                files.Select(file =>
                    project.Files.TryReadText(file) is { } text ? SourceText.WithLf(text) : tree.HashOf(file)
                )
            )
        )[..12];
}
