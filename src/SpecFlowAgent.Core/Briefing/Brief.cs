using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>What an agent needs for one step, within a number of tokens.</summary>
internal sealed record Brief(WorkflowStep Step, string Text, int Budget, List<Omission> LeftOut, NextStep Next)
{
    // A document's section that is worth less than this has nothing to do with the work, however much room there is.
    private const double Relevant = 2;

    public static Brief Of(ProjectView project, RunContext context, WorkflowStep? asked, int budget)
    {
        var facts = new BriefFacts(project, context);
        var step = asked ?? facts.Next.Step;
        List<BriefPart> pieces =
        [
            new("State", facts.State()),
            .. Work(facts, context, step),
            new("Last failure", facts.LastFailure(), 10, $"{facts.Session?.EvidencePath}"),
            .. facts.Constraints(),
            .. Background(facts, step),
        ];
        var fitted = TokenBudget.Fit(pieces, budget, (groups, leftOut) => TemplateRenderer.Render(
                project.Files,
                "prompts/brief.md",
                new()
                {
                    ["project"] = SecretScanner.Redact(Words.OneLine(project.State.ProjectName)),
                    ["step"] = step.ToName(),
                    ["sections"] = groups
                        .Select(group => new TemplateModel { ["title"] = group.Key, ["text"] = group.Value })
                        .ToList(),
                    ["left_out"] = leftOut,
                    ["spec_dir"] = project.Root.SpecDir,
                }
            ));
        return new(step, fitted.Text, budget, fitted.LeftOut, facts.Next);
    }

    private static IEnumerable<BriefPart> Work(BriefFacts facts, RunContext context, WorkflowStep step)
    {
        var (project, spec) = (facts.Project, facts.Session?.ReadSpec());
        var task = facts.Task is { } open ? new BriefPart("Task", BriefFacts.InFull(open)) : new("Task", "");
        return step switch
        {
            WorkflowStep.PlanSession =>
            [
                task,
                .. facts.Stub is { } stub
                    ?
                    [
                        new("Stub", $"{stub.Id}: {stub.Title} ({stub.Path})"),
                        .. BriefPart.Sections(stub.File, "Stub", heading =>
                            heading.Mentions("Objective") ? BriefPart.Required : 10
                        ),
                    ]
                    : (BriefPart[])[],
                .. Requirements(facts),
            ],
            WorkflowStep.Implement =>
            [
                task,
                .. Requirements(facts),
                .. BriefPart.Ranked(BriefPart.Sections(spec, "Spec", heading => heading.Mentions("Approach")
                        || heading.Mentions("Notes")
                        || heading.Mentions("Objective")
                            ? 6
                        : heading.Mentions("Prerequisites") ? 0
                        : 3), facts.Subject, 3),
            ],
            WorkflowStep.Validate or WorkflowStep.CodeReview =>
            [
                task,
                .. BriefPart.Sections(spec, "Spec", heading => heading.Mentions("Success") ? 10
                    : heading.Mentions("Objective") || heading.Mentions("Scope") || heading.Mentions("Testing") ? 6
                    : 0),
                .. Requirements(facts),
                Gates(project, context),
            ],
            WorkflowStep.UpdatePrd =>
            [
                task,
                .. BriefPart.Sections(spec, "Spec", heading => heading.Mentions("Objective") ? 8 : 0),
                .. (facts.Session is null ? [] : CarryForward.Notes(facts.Session)).Select(note => new BriefPart(
                    "Notes",
                    $"- ({note.Kind}) {note.Text}",
                    7,
                    facts.Session?.NotesPath ?? ""
                )),
            ],
            WorkflowStep.PhaseBuild or WorkflowStep.CreatePrd or WorkflowStep.CreateUxPrd =>
            [
                task,
                Chats(project),
                .. Unbuilt(project),
                .. BriefPart.Sections(facts.Document(Backlog.FileName), "Backlog", heading =>
                    heading.Mentions("Open") ? 7 : 0
                ),
            ],
            WorkflowStep.Documents =>
            [
                task,
                .. project
                    .LiveSessions.Where(session => session.Id.Phase == project.Completed.LastOrDefault()?.Phase)
                    .Select(session => new BriefPart(
                        "What the phase built",
                        $"- {session.SummaryPath}",
                        8,
                        project.Root.SpecPath("specs/")
                    )),
                Gates(project, context),
            ],
            _ =>
            [
                task,
                Gates(project, context),
                new(
                    "Gates",
                    DefaultFiles.Own(project.Files, "defaults/project-commands.md") ?? "",
                    7,
                    project.Root.SpecPath("defaults/project-commands.md")
                ),
            ],
        };
    }

    private static IEnumerable<BriefPart> Background(BriefFacts facts, WorkflowStep step)
    {
        var isPlanning = step is WorkflowStep.PhaseBuild or WorkflowStep.CreatePrd or WorkflowStep.CreateUxPrd;
        var isCoding =
            step
            is WorkflowStep.PlanSession
                or WorkflowStep.Implement
                or WorkflowStep.Validate
                or WorkflowStep.CodeReview
                or WorkflowStep.Quick
                or WorkflowStep.Audit
                or WorkflowStep.InitSpec;
        var subject = isPlanning
            ? $"Phase {NextSteps.PhaseToPlan(facts.Project):00} {facts.Project.Phases.Find(phase => phase.Number == NextSteps.PhaseToPlan(facts.Project))?.Name}"
            : facts.Subject;
        // Requirements and constraints are already there, one by one.
        var prd = BriefPart.Sections(
            isPlanning || step == WorkflowStep.PlanSession ? facts.Project.Prd : null,
            "PRD",
            heading =>
                heading.Mentions("Constraint") ? 0
                : isPlanning
                && (
                    heading.Text is "Overview" or "Users"
                    || heading.Mentions("Phases")
                    || heading.Mentions("Goals")
                    || heading.Mentions("Open Questions")
                )
                    ? 6
                : 0.5
        );
        var conventions = BriefPart.Sections(
            isCoding ? facts.Document(MemoryDocuments.ConventionsFileName) : null,
            "Conventions",
            heading =>
                heading.Mentions("Stack")
                || heading.Mentions("Test")
                || heading.Mentions("Error")
                || heading.Mentions("Naming")
                || heading.Mentions("Code")
                    ? 4.5
                    : 2
        );
        return
        [
            .. BriefPart.Ranked(prd, subject, 6).Where(piece => piece.Priority >= Relevant),
            .. BriefPart.Ranked(
                BriefPart.Sections(
                    step is WorkflowStep.PlanSession or WorkflowStep.PhaseBuild
                        ? facts.Document("PRD/PRD_UX.md")
                        : null,
                    "UX",
                    _ => Relevant
                ),
                subject,
                5
            ),
            .. BriefPart.Ranked(conventions, subject, 4),
            .. step == WorkflowStep.UpdatePrd
                ? []
                : BriefPart.Ranked(
                    [
                        .. facts.Remembered("Memory", 5, "decision", "preference", "fact", "question"),
                        .. facts.Remembered("Concerns and lessons", 3, "concern", "avoid", "lesson", "tool"),
                    ],
                    subject,
                    5
                ),
        ];
    }

    private static BriefPart Chats(ProjectView project) =>
        new(
            "Imported chats",
            string.Join(
                '\n',
                project
                    .Files.FilesIn(project.Root.SpecPath("sources"))
                    .Where(path => path.EndsWith(".md", StringComparison.Ordinal))
                    .Take(20)
                    .Select(path => $"- {path}")
            ),
            7,
            project.Root.SpecPath("sources/")
        );

    private static BriefPart Gates(ProjectView project, RunContext context) =>
        new(
            "Gates",
            string.Join(
                '\n',
                GateDetection.For(project, context).Select(gate => $"- {gate.Name}: {MarkdownText.Code(gate.Run)}")
            ),
            8,
            "`spec gates list`"
        );

    /// <summary>The current task's requirements, then the others that the session or its stub names.</summary>
    private static IEnumerable<BriefPart> Requirements(BriefFacts facts)
    {
        var all = new RequirementCatalog(facts.Project);
        var named = (facts.Tasks?.Tasks.SelectMany(task => task.Covers) ?? [])
            .Concat(facts.Stub?.File.View.Value.Split([' ', ',', '\n', '\r', '(', ')', '*', '`', ';', ':']) ?? [])
            .Where(word => word.Contains('-', StringComparison.Ordinal));
        return from id in (facts.Task?.Covers ?? []).Union(named)
            let requirement = facts.Session is { } session
                ? all.Resolve(session, id)
                : all.Shared.Find(shared => shared.Key == RequirementCatalog.KeyOf(id))
            where requirement is not null
            select new BriefPart(
                "Requirements",
                $"- {requirement.Id}: {requirement.Text}",
                facts.Task?.Covers.Contains(id) == true ? 11 : 8,
                requirement.File,
                requirement.Id
            );
    }

    private static IEnumerable<BriefPart> Unbuilt(ProjectView project) =>
        new Traceability(project)
            .All.Where(traced => traced.Tasks.Count == 0 || traced.Outdated.Count > 0)
            .Select(traced => new BriefPart(
                "Requirements that are not built yet",
                $"- {traced.Requirement.Id}{(traced.Outdated.Count > 0 ? " (stale)" : "")}: {traced.Requirement.Text}",
                8,
                traced.Requirement.File,
                traced.Requirement.Id
            ));
}
