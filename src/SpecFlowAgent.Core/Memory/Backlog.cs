using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory;

/// <summary>Work that was found to be out of scope, kept for <c>phasebuild</c>.</summary>
internal sealed record Backlog(List<BacklogItem> Items)
{
    public const string FileName = "BACKLOG.md";

    private static readonly MemorySection Open = new("Open", "", int.MaxValue);

    public static Backlog Read(ProjectView project) => Read(project.Files);

    public static Backlog Read(FileStore files) =>
        new(
            MarkdownFile.Read(files, files.Root.SpecPath(FileName)) is { } file
                ? Open.Items(file)
                    .ConvertAll(item => new BacklogItem(
                        $"b{Hash.Of(item.Text)[..6]}",
                        item.Text,
                        item.Line,
                        item.LastLine
                    ))
                : []
        );

    public static Backlog Add(ProjectView project, string text)
    {
        text = MarkdownText.Paragraph(UserInput.RequireLine(text, "text"));
        if (!Read(project).Items.Exists(item => item.Text == text))
        {
            Append(project, Open, $"- {text}");
        }

        return Read(project);
    }

    public static Backlog Close(ProjectView project, string id)
    {
        var item = Read(project).Items.Find(each => each.Id == id)
            ?? throw SpecException.Usage(
                $"There is no open backlog item '{id}'.",
                "Run `spec backlog` to see the ids."
            );
        var lines = "";
        MarkdownFile.Edit(project.Files, project.Root.SpecPath(FileName), file =>
        {
            lines = file.TextOf(item.Line, item.LastLine);
            return [file.Source.RemoveLines(item.Line, item.LastLine)];
        });
        Append(project, Open with { Heading = "Done" }, lines);
        return Read(project);
    }

    private static void Append(ProjectView project, MemorySection section, string lines)
    {
        var path = project.Root.SpecPath(FileName);
        project.Files.Write(path, project.Files.Read(path)?.Text ?? "# Backlog\n");
        MarkdownFile.Edit(project.Files, path, file => [section.Append(file, lines)]);
    }
}
