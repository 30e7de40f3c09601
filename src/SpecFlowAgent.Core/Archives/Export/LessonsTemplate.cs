using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>
/// <c>CONSIDERATIONS.md</c> as a template archive holds it: with the lessons alone.
/// Concerns and what was resolved are this project's progress, not its know-how.
/// </summary>
internal static class LessonsTemplate
{
    private const string LessonsHeading = "Lessons Learned";

    /// <summary>Copies the lessons into a blank document.</summary>
    public static string Render(FileStore files, MarkdownFile considerations)
    {
        var blankText = TemplateRenderer.Render(files, $"defaults/{MemoryDocuments.ConsiderationsFileName}", []);
        var blank = new MarkdownFile(TextFile.New(considerations.Path, blankText));

        var edits = new List<TextEdit>();
        foreach (var section in MemoryDocuments.Sections.Where(section => section.Parent == LessonsHeading))
        {
            var lessons = section.Items(considerations);
            if (lessons.Count > 0)
            {
                var texts = lessons.Select(lesson => considerations.TextOf(lesson.Line, lesson.LastLine));
                edits.Add(section.Append(blank, string.Join('\n', texts)));
            }
        }

        return blank.Source.Apply(edits);
    }
}
