using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Setup;

/// <summary>The files that a project starts with: <c>state.json</c>, the PRD and the memory documents.</summary>
internal static class NewProject
{
    public static void Stage(FileStore files, RunContext context, string name, string? description)
    {
        var projectName = UserInput.RequireLine(name, "project's name");
        StageState(files, projectName, description);
        StageDocuments(new ProjectView(files), context, projectName, description);
    }

    private static void StageState(FileStore files, string name, string? description)
    {
        var state = new JsonObject
        {
            ["version"] = "2.0",
            ["project_name"] = name,
            ["description"] = description ?? "",
            ["current_phase"] = 0,
            ["current_session"] = null,
            ["monorepo"] = null,
            ["phases"] = new JsonObject(),
            ["completed_sessions"] = new JsonArray(),
            ["next_session_history"] = new JsonArray(),
        };
        files.Write(files.Root.SpecPath("state.json"), JsonFormatter.Format(state) + "\n");
    }

    /// <summary>Writes each document from its template, unless it is already there.</summary>
    private static void StageDocuments(ProjectView project, RunContext context, string name, string? description)
    {
        var model = StackDescription.Describe(project, context);
        model["name"] = project.FormatTitle(name);
        model["description"] = description is null
            ? ""
            : MarkdownText.EscapeParagraph(project.FormatProse(description));

        var files = project.Files;
        foreach (var document in MemoryDocuments.MaxLines.Keys.Append("PRD/PRD.md"))
        {
            var path = files.Root.SpecPath(document);
            if (!files.Exists(path))
            {
                var text = TemplateRenderer.Render(files, $"defaults/{ProjectPath.NameOf(document)}", model);
                files.Write(path, document == MemoryDocuments.ConventionsFileName ? ConventionsDraft.Mark(text) : text);
            }
        }
    }
}
