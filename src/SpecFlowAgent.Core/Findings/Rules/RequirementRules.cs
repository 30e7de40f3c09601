using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks that each id stands for one requirement, and that none vanishes.</summary>
internal static class RequirementRules
{
    /// <summary>With fewer, a repeat of an id is a note on it, such as "FR-001: done".</summary>
    private const int MinWords = 3;

    public static IEnumerable<Finding> CheckDuplicates(ProjectView project, RequirementCatalog catalog)
    {
        foreach (var sameId in catalog.SharedDefinitions.GroupBy(requirement => requirement.Key))
        {
            var first = sameId.First();
            if (catalog.Retired.Exists(retired => retired.Key == first.Key) && first.Text.Split(' ').Length >= MinWords)
            {
                yield return Duplicate(first, $"{first.Id} was retired, and is defined again.");
            }

            foreach (var repeat in sameId.Skip(1).Where(repeat => Redefines(project, first, repeat)))
            {
                yield return Duplicate(
                    repeat,
                    $"{repeat.Id} is defined in other words on line {first.Line}, and only that counts."
                );
            }
        }
    }

    public static IEnumerable<Finding> CheckRemoved(
        ProjectView project,
        Session session,
        TaskList tasks,
        RequirementCatalog catalog
    )
    {
        bool IsGone(string id) =>
            catalog.Resolve(session, id) is null
            && !catalog.Retired.Exists(retired => retired.Key == RequirementCatalog.KeyOf(id));

        var log = new EvidenceLog(session);
        foreach (var task in tasks.Tasks.Where(task => task.IsDone && task.Covers.Exists(IsGone)))
        {
            foreach (var covered in (log.TickOf(task.Id)?.Covers ?? []).Where(covered => IsGone(covered.Id)))
            {
                yield return new Finding(
                    FindingCodes.RequirementRemoved,
                    session.TasksPath,
                    task.Line,
                    $"{task.Id} built {covered.Id}, which {project.PrdPath} no longer has.",
                    $"Put it back. If it no longer holds, run `spec requirement retire {covered.Id} --why TEXT`."
                );
            }
        }
    }

    private static Finding Duplicate(Requirement requirement, string message) =>
        new(
            FindingCodes.DuplicateRequirement,
            requirement.File,
            requirement.Line,
            message,
            "Delete this one, and add it with `spec requirement add TEXT`. "
                + "To refer to an id, put it at the end of the line."
        );

    /// <summary>Another file, another form or another table only refers to the id.</summary>
    private static bool Redefines(ProjectView project, Requirement first, Requirement repeat)
    {
        if (repeat.File != first.File || repeat.Form != first.Form || repeat.TextHash == first.TextHash)
        {
            return false;
        }

        if (repeat.Form != RequirementForm.TableRow)
        {
            return repeat.Text.Split(' ').Length >= MinWords;
        }

        var tables = MarkdownFile.Read(project.Files, first.File)?.Tables ?? [];
        return tables.Exists(table => table.HeaderLine < first.Line && repeat.Line <= table.LastLine);
    }
}
