using SpecFlowAgent.Core.Checks;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

internal sealed record ReadyPlan(string Session, TaskCount Tasks, List<Finding> Findings, NextStep Next);

/// <summary>Tidies a plan, fills in its totals, and refuses it while it has errors.</summary>
internal static class SessionReady
{
    public static Applied<ReadyPlan> Run(Books books)
    {
        // The tidying is kept even when the plan is refused, so that the line numbers in the refusal are those on disk.
        var applied = books.Write("spec session ready", Stage);
        return applied.Result.Findings.FindAll(finding => finding.Severity == Severity.Error) is { Count: > 0 } errors
            ? throw SpecException.Refused(
                "plan-not-ready",
                $"The plan has {Words.Count(errors.Count, "error")}.\n{string.Join('\n', errors.Take(40).Select(error => $"{error} {error.Fix}"))}",
                "Mend them, then run `spec session ready` again."
            )
            : applied;
    }

    private static ReadyPlan Stage(Project project)
    {
        var session = Lookup.CurrentSession(project);
        string[] paths = [session.SpecPath, session.TasksPath];
        foreach (var path in paths)
        {
            FileChecks.Normalize(project.Files, path);
            FileChecks.Rewrite(project.Files, path, file =>
                project.Config.WantsAscii ? Respelling.Straighten(file) : file.Text
            );
        }

        if (Lookup.Tasks(session).Problems.Count == 0)
        {
            new TaskEditor(project.Files, session.TasksPath).Recount();
        }

        var (list, requirements) = (Lookup.Tasks(session), new Requirements(project));
        List<Finding> findings =
        [
            .. TaskChecks.Grammar(list),
            .. TaskChecks.Tags(session, list),
            .. TaskChecks.TooMany(list),
            .. TaskChecks.Order(list),
            .. TaskChecks.Covers(session, list, requirements),
            .. TaskChecks.Advice(list),
            .. Unwritten(session, list),
            .. Shadows(session, requirements),
            .. paths
                .Select(project.Files.Read)
                .OfType<TextFile>()
                .SelectMany(FileChecks.NonAscii)
                .Select(finding => finding with { Severity = Severity.Error }),
        ];
        return new(
            session.Id.Text,
            list.Count,
            Checker.Rate(findings, project.Config, soften: false),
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
                var line in Templates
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

    private static IEnumerable<Finding> Shadows(Session session, Requirements requirements) =>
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
