using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>Makes a new phase of other tools' plans. Their ticks have no receipts, so they are recorded as adopted.</summary>
internal static class PlanImport
{
    public static (List<ImportedSession> Sessions, List<string> Remarks) Stage(
        ProjectView project,
        RunContext context,
        string tool,
        List<ForeignPlan> plans
    )
    {
        var known = plans.FindAll(plan =>
            project.Stubs.Exists(stub => stub.Id.Name == AsciiText.Slug(plan.About.Title))
        );
        var remarks = known.ConvertAll(plan =>
            $"Skipped {plan.Origin}: the plan already has a session '{plan.About.Title}'."
        );
        var parts = plans.Except(known).SelectMany(plan => Split(Cleaned(project, plan))).ToList();
        if (parts.Count == 0)
        {
            return ([], remarks);
        }

        if (project.Config.File is null)
        {
            throw SpecException.Refused(
                "not-adopted",
                "Imported ticks are recorded in config.json, and this project has none yet.",
                "Run `spec init`, then import again."
            );
        }

        var isIdle = project.Current is null && !NextSteps.OpenStubs(project).Any();
        var current = isIdle
            ? parts.Find(part => !IsDone(part) && part.Tasks.Exists(task => task.IsDone))
                ?? parts.Find(part => !IsDone(part))
            : null;
        // A session that gets no folder yet keeps its tasks and ticks in its stub, from where `session start` takes them.
        var stubs = parts.ConvertAll(part =>
            part.About with
            {
                CarriedTasks = IsDone(part) || ReferenceEquals(part, current) ? [] : [.. part.Tasks.Select(Line)],
            }
        );
        var listed = project.Phases.Find(each => each.Number == NextSteps.PhaseToPlan(project));
        remarks.AddRange(
            listed is null
                ? []
                :
                [
                    $"They went into phase {listed.Number:00}, {listed.Name}, which the PRD lists next. Add its own work with `spec session add TITLE --phase {listed.Number}`.",
                ]
        );
        var phase = PhasePlanner.NewPhase(
            project,
            context,
            new(listed?.Name ?? (plans.Count == 1 ? parts[0].About.Title : $"From {tool}"), stubs)
        );
        var sessions = parts
            .Zip(phase.Sessions.Select(session => SessionId.Parse(session.Id)).OfType<SessionId>())
            .OrderBy(pair => IsDone(pair.First))
            .Select(pair =>
            {
                var (part, id) = pair;
                var status =
                    IsDone(part) ? "complete"
                    : ReferenceEquals(part, current) ? "current"
                    : "planned";
                Record(project.Reload(), context, part, id, status);
                return new ImportedSession(
                    id.Text,
                    status,
                    new(part.Tasks.Count, part.Tasks.Count(task => task.IsDone))
                );
            });
        return ([.. sessions.OrderBy(session => SessionId.Parse(session.Id)?.Slot)], remarks);
    }

    private static bool IsDone(ForeignPlan plan) => plan.Tasks.TrueForAll(task => task.IsDone);

    private static string IdOf(int index) => $"T{index + 1:000}";

    private static string Line(ForeignTask task, int index) =>
        $"- [{(task.IsDone ? 'x' : ' ')}] {IdOf(index)} {(task.Task.Parallel ? "[P] " : "")}{task.Task.Text}";

    private static ForeignPlan Cleaned(ProjectView project, ForeignPlan plan) =>
        new(
            plan.About with
            {
                Title = SecretScanner.Redact(plan.About.Title),
                Objective = plan.About.Objective is { } objective ? SecretScanner.Redact(objective) : null,
                Scope =
                [
                    $"As planned in {MarkdownText.Code(plan.Origin)}.",
                    .. plan.About.Scope.Select(SecretScanner.Redact),
                ],
                SuccessCriteria = plan.About.SuccessCriteria.ConvertAll(SecretScanner.Redact),
            },
            plan.Origin,
            plan.Tasks.ConvertAll(each =>
                each with
                {
                    Task = each.Task with
                    {
                        Text = project.Prose(SecretScanner.Redact(each.Task.Text)),
                        Category = each.Task.Category is { } name ? project.Prose(name) : null,
                    },
                }
            )
        );

    /// <summary>Cuts a long plan into sessions, between its groups where it can.</summary>
    private static IEnumerable<ForeignPlan> Split(ForeignPlan plan)
    {
        List<List<ForeignTask>> parts =
        [
            [],
        ];
        foreach (
            var group in plan
                .Tasks.GroupBy(task => task.Task.Category)
                .SelectMany(group => group.Chunk(TaskList.MaxTasks))
        )
        {
            parts.AddRange(
                parts[^1].Count + group.Length > TaskList.MaxTasks
                    ?
                    [
                        [],
                    ]
                    : []
            );
            parts[^1].AddRange(group);
        }

        return parts.Select(
            (tasks, index) =>
                plan with
                {
                    Tasks = tasks,
                    About =
                        index == 0
                            ? plan.About with
                            {
                                EstimatedTasks = $"{tasks.Count}",
                            }
                            : plan.About with
                            {
                                Title = $"{plan.About.Title}, part {index + 1}",
                                Scope = plan.About.Scope[..1],
                                EstimatedTasks = $"{tasks.Count}",
                            },
                }
        );
    }

    private static void Record(ProjectView project, RunContext context, ForeignPlan plan, SessionId id, string status)
    {
        var (session, ticks) = (
            project.SessionAt(id),
            plan.Tasks.Index().Where(each => each.Item.IsDone).Select(each => IdOf(each.Index)).ToList()
        );
        if (status != "complete" && ticks.Count > 0)
        {
            Adoption.RecordTicks(project, id, ticks);
        }

        if (status == "planned")
        {
            return;
        }

        SessionStart.Scaffold(project, context, session, project.FindStub(id), "defaults/imported-spec.md");
        var editor = new TaskEditor(project.Files, session.TasksPath);
        plan.Tasks.Index().ToList().ForEach(each => editor.Add(IdOf(each.Index), id, each.Item.Task));
        ticks.ForEach(task => editor.Mark(task, "x"));
        if (status == "complete")
        {
            SessionReplanning.Adopt(project.Reload(), context, id.Text);
        }
        else
        {
            SessionStart.Stage(project.Reload(), context, id);
        }
    }
}
