using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>A built-in skill, for the places that hand it to a model without a skill folder.</summary>
internal sealed record Skill(string Name, string Description, string Body)
{
    /// <summary>The start of the note that ends an installed skill, where spec is started in some other way.</summary>
    public const string LaunchNote = "In this project, start `spec` as";

    public static List<string> Names => [.. EmbeddedFiles.List("skills").Select(path => path.Split('/')[0]).Distinct()];

    /// <summary>Whether a file below a skill folder is ours, untouched but for the note on how to start spec.</summary>
    public static bool IsAsShipped(string path, string text)
    {
        if (!EmbeddedFiles.List("skills").Contains(path))
        {
            return false;
        }

        var withoutNote = SourceText.ToLf(text).Split("\n" + LaunchNote)[0];
        return withoutNote == EmbeddedFiles.Read($"skills/{path}");
    }

    public static Skill Load(string name)
    {
        if (!Names.Contains(name))
        {
            throw SpecException.Usage($"There is no step '{name}'.", $"Name one of: {string.Join(", ", Names)}.");
        }

        return Parse(name, EmbeddedFiles.Read($"skills/{name}/SKILL.md"));
    }

    /// <summary>The step that the skill of this name carries out.</summary>
    public static WorkflowStep StepNamed(string name) =>
        EnumNames.Parse<WorkflowStep>(Load(name).Name)
        ?? throw new InvalidOperationException($"The skill '{name}' has no {nameof(WorkflowStep)}.");

    /// <summary>Reads a <c>SKILL.md</c>, whose front matter, if it has any, ends with the description.</summary>
    public static Skill Parse(string name, string text)
    {
        if (SourceText.ToLf(text).Split("---\n", count: 3) is not ["", var frontMatter, var body])
        {
            return new Skill(name, Description: "", text.Trim());
        }

        var description = frontMatter.Split("description: ")[^1].Trim();
        return new Skill(name, description, body.Trim());
    }

    /// <summary>The body, with its links leading into a folder of skills.</summary>
    public string BodyWithLinksInto(string folder) =>
        Body.Replace("](references/", $"]({folder}/{Name}/references/", StringComparison.Ordinal);
}
