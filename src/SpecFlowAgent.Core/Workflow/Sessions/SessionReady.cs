using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Tidies a plan, fills in its totals, and refuses it while it has errors.</summary>
internal static class SessionReady
{
    public static WriteResult<ReadyPlan> Run(ProjectStore store)
    {
        // The tidying is kept even when the plan is refused, so that the line numbers in the refusal are those on disk.
        var applied = store.Write("spec session ready", Stage);
        return applied.Result.Findings.FindAll(finding => finding.Severity == Severity.Error) is { Count: > 0 } errors
            ? throw SpecException.Refused(
                "plan-not-ready",
                $"The plan has {Words.Count(errors.Count, "error")}.\n{string.Join('\n', errors.Take(40).Select(error => $"{error} {error.Fix}"))}",
                "Mend them, then run `spec session ready` again."
            )
            : applied;
    }

    private static ReadyPlan Stage(ProjectView project)
    {
        var session = Lookup.CurrentSession(project);
        string[] paths = [session.SpecPath, session.TasksPath];
        foreach (var path in paths)
        {
            FileRules.Normalize(project.Files, path);
            FileRules.Rewrite(project.Files, path, file =>
                project.Config.WantsAscii ? AsciiRespelling.Straighten(file) : file.Text
            );
        }

        if (Lookup.Tasks(session).Problems.Count == 0)
        {
            new TaskEditor(project.Files, session.TasksPath).Recount();
        }

        var (list, requirements) = (Lookup.Tasks(session), new RequirementCatalog(project));
        List<Finding> findings =
        [
            .. TaskRules.Grammar(list),
            .. TaskRules.Tags(session, list),
            .. TaskRules.TooMany(list),
            .. TaskRules.Order(list),
            .. TaskRules.Covers(session, list, requirements),
            .. TaskRules.Advice(list),
            .. Unwritten(session, list),
            .. Shadows(session, requirements),
            .. paths
                .Select(project.Files.Read)
                .OfType<TextFile>()
                .SelectMany(FileRules.NonAscii)
                .Select(finding => finding with { Severity = Severity.Error }),
        ];
        return new(
            session.Id.Text,
            list.Count,
            FindingCollector.Rate(findings, project.Config, soften: false),
            NextSteps.For(project.Reload())
        );
    }

    private static IEnumerable<Finding> Unwritten(Session session, TaskList list)
    {
        var spec = session.ReadSpec();
        if (spec is null)
        {
            yield return new(
                "no-spec",
                session.SpecPath,
                1,
                "The file is missing.",
                "Run `spec session start` to scaffold it."
            );
        }

        if (list.Count.Total == 0)
        {
            yield return new(
                "no-tasks",
                session.TasksPath,
                1,
                "There is no task.",
                $"Write lines such as `- [ ] T001 [{session.Id.Tag}] What to do (`path/file`)`, or run `spec task add TEXT`."
            );
        }

        foreach (var file in new[] { spec, list.File }.OfType<MarkdownFile>())
        {
            // The second kind is what Apex's templates leave behind.
            foreach (
                var line in TemplateRenderer
                    .PlaceholderLines(file)
                    .Union(
                        file.VisibleLines()
                            .Where(line => file.View.Span(line).Contains("phaseNN-sessionNN", StringComparison.Ordinal))
                    )
            )
            {
                yield return new(
                    "placeholder",
                    file.Path,
                    line,
                    "A placeholder is left.",
                    "Write what it asks for, or \"None\"."
                );
            }
        }
    }

    private static IEnumerable<Finding> Shadows(Session session, RequirementCatalog requirements) =>
        from own in requirements.Of(session)
        let shared = requirements.Shared.Find(other => other.Key == own.Key)
        where shared is not null
        select new Finding(
            "requirement-redefined",
            own.File,
            own.Line,
            $"This line starts with {own.Id}, so it defines a requirement of this session alone, and its tasks will not cover the one in {shared.File}.",
            $"To refer to the PRD's, put the id at the end of the line: \"... ({own.Id})\"."
        )
        {
            Severity = Severity.Warning,
        };
}
