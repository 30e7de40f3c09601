using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>
/// The words that the code was built to, for changed requirements that no tick has on record, as in a system that
/// existed before its PRD.
/// </summary>
internal sealed class EarlierWordings(ProjectView project)
{
    private readonly string path = project.Root.SpecPath("PRD/earlier-wordings.json");

    private JsonFile? File => field ??= project.Files.Read(path) is { } text ? new JsonFile(text) : null;

    public bool IsEmpty => !project.Files.Exists(path);

    /// <summary>Null if none is on record, or the requirement still reads so.</summary>
    public string? Of(Requirement requirement)
    {
        if (
            requirement.Owner is not null
            || File is not { } file
            || file.GetString(file.Root[requirement.Key]) is not { } text
        )
        {
            return null;
        }

        return (requirement with { Text = text }).TextHash == requirement.TextHash ? null : text;
    }

    /// <summary>Stages that the code is built to this text of it.</summary>
    public void Record(Requirement requirement) =>
        new JsonEditor(project.Files, path).Set([requirement.Key], requirement.Text);
}
