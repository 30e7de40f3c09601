using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>A built-in skill, for the places that hand it to a model without a skill folder.</summary>
internal sealed record Skill(string Name, string Description, string Body)
{
    public const string LaunchNote = "In this project, start `spec` as";

    public static List<string> Names => [.. EmbeddedFiles.List("skills").Select(path => path.Split('/')[0]).Distinct()];

    /// <summary>Whether a file below a skill folder is ours, untouched but for the note on how to start spec.</summary>
    public static bool IsAsShipped(string path, string text) =>
        EmbeddedFiles.List("skills").Contains(path)
        && SourceText.WithLf(text).Split("\n" + LaunchNote)[0] == EmbeddedFiles.Read($"skills/{path}");

    public static Skill Named(string name) =>
        Names.Contains(name)
            ? Parse(name, EmbeddedFiles.Read($"skills/{name}/SKILL.md"))
            : throw SpecException.Usage($"There is no step '{name}'.", $"Name one of: {string.Join(", ", Names)}.");

    /// <summary>The step that the skill of this name carries out.</summary>
    public static WorkflowStep StepNamed(string name) =>
        EnumNames.Parse<WorkflowStep>(Named(name).Name)
        ?? throw new InvalidOperationException($"The skill '{name}' has no {nameof(WorkflowStep)}.");

    public static Skill Parse(string name, string text) =>
        SourceText.WithLf(text).Split("---\n", 3) is ["", var header, var body]
            ? new(name, header.Split("description: ")[^1].Trim(), body.Trim())
            : new(name, "", text.Trim());

    /// <summary>The body, with its links leading into a folder of skills.</summary>
    public string LinkedTo(string folder) =>
        Body.Replace("](references/", $"]({folder}/{Name}/references/", StringComparison.Ordinal);
}
