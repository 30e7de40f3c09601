using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>What <c>session ready</c> looks for in a session's spec and task list.</summary>
internal static class ReadinessRules
{
    /// <summary>What Apex's templates leave behind where a session's id belongs.</summary>
    private const string ApexPlaceholder = "phaseNN-sessionNN";

    public static List<Finding> Check(ProjectView project, Session session, TaskList list)
    {
        var requirements = new RequirementCatalog(project);
        return
        [
            .. TaskRules.CheckGrammar(list),
            .. TaskRules.CheckTags(session, list),
            .. TaskRules.CheckTooMany(list),
            .. TaskRules.CheckOrder(list),
            .. TaskRules.CheckCovers(session, list, requirements),
            .. TaskRules.CheckPlanQuality(list, project.FindStub(session.Id)),
            .. UnwrittenParts(session, list),
            .. RedefinedRequirements(session, requirements),
            .. NonAsciiErrors(project.Files, session.SpecPath),
            .. NonAsciiErrors(project.Files, session.TasksPath),
        ];
    }

    private static List<Finding> UnwrittenParts(Session session, TaskList list)
    {
        var findings = new List<Finding>();
        var spec = session.ReadSpec();
        if (spec is null)
        {
            var fix = "Run `spec session start` to scaffold it.";
            findings.Add(new Finding("no-spec", session.SpecPath, Line: 1, "The file is missing.", fix));
        }

        if (list.Count.Total == 0)
        {
            var fix =
                $"Write lines such as `- [ ] T001 [{session.Id.Tag}] What to do (`path/file`)`, "
                + "or run `spec task add TEXT`.";
            findings.Add(new Finding("no-tasks", session.TasksPath, Line: 1, "There is no task.", fix));
        }

        if (spec is not null)
        {
            findings.AddRange(Placeholders(spec));
        }

        findings.AddRange(Placeholders(list.File));
        return findings;
    }

    private static IEnumerable<Finding> Placeholders(MarkdownFile file)
    {
        var apexLines = file.VisibleLines()
            .Where(line => file.Normalized.LineSpan(line).Contains(ApexPlaceholder, StringComparison.Ordinal));
        var lines = TemplateRenderer.FindPlaceholderLines(file).Union(apexLines);
        var fix = "Write what it asks for, or \"None\".";
        return lines.Select(line => new Finding("placeholder", file.Path, line, "A placeholder is left.", fix));
    }

    private static IEnumerable<Finding> RedefinedRequirements(Session session, RequirementCatalog requirements)
    {
        foreach (var own in requirements.DefinedBy(session))
        {
            if (requirements.Shared.Find(other => other.Key == own.Key) is { } shared)
            {
                yield return RedefinedRequirement(own, shared);
            }
        }
    }

    private static Finding RedefinedRequirement(Requirement own, Requirement shared)
    {
        var message =
            $"This line starts with {own.Id}, so it defines a requirement of this session alone, "
            + $"and its tasks will not cover the one in {shared.File}.";
        var fix = $"To refer to the PRD's, put the id at the end of the line: \"... ({own.Id})\".";
        return new Finding("requirement-redefined", own.File, own.Line, message, fix) { Severity = Severity.Warning };
    }

    private static IEnumerable<Finding> NonAsciiErrors(FileStore files, string path)
    {
        if (files.Read(path) is not { } file)
        {
            return [];
        }

        return FileRules.CheckAscii(file).Select(finding => finding with { Severity = Severity.Error });
    }
}
