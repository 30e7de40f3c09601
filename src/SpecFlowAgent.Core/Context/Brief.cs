using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Context;

/// <summary>What an agent needs for one step, within a number of tokens.</summary>
internal sealed record Brief(string Step, string Text, int Budget, List<Omission> LeftOut, NextStep Next)
{
    // A document's section that is worth less than this has nothing to do with the work, however much room there is.
    private const double Relevant = 2;

    public static Brief Of(Project project, Surroundings world, string? asked, int budget)
    {
        var facts = new Facts(project, world);
        var step = asked is null ? facts.Next.Step : Skill.Named(asked).Name;
        List<Piece> pieces =
        [
            new("State", facts.State()),
            .. Work(facts, world, step),
            new("Last failure", facts.LastFailure(), 10, $"{facts.Session?.EvidencePath}"),
            .. facts.Constraints(),
            .. Background(facts, step),
        ];
        var fitted = Context.Budget.Fit(pieces, budget, (groups, leftOut) => Templates.Render(
                project.Files,
                "prompts/brief.md",
                new()
                {
                    ["project"] = Secrets.Redact(Words.OneLine(project.State.ProjectName)),
                    ["step"] = step,
                    ["sections"] = groups
                        .Select(group => new Model { ["title"] = group.Key, ["text"] = group.Value })
                        .ToList(),
                    ["left_out"] = leftOut,
                    ["spec_dir"] = project.Root.SpecDir,
                }
            ));
        return new(step, fitted.Text, budget, fitted.LeftOut, facts.Next);
    }

    private static IEnumerable<Piece> Work(Facts facts, Surroundings world, string step)
    {
        var (project, spec) = (facts.Project, facts.Session?.ReadSpec());
        var task = facts.Task is { } open ? new Piece("Task", Facts.InFull(open)) : new("Task", "");
        return step switch
        {
            "plansession" =>
            [
                task,
                .. facts.Stub is { } stub
                    ?
                    [
                        new("Stub", $"{stub.Id}: {stub.Title} ({stub.Path})"),
                        .. Piece.Sections(stub.File, "Stub", heading => heading.Has("Objective") ? Piece.Required : 10),
                    ]
                    : (Piece[])[],
                .. Requirements(facts),
            ],
            "implement" =>
            [
                task,
                .. Requirements(facts),
                .. Piece.Ranked(Piece.Sections(spec, "Spec", heading => heading.Has("Approach")
                        || heading.Has("Notes")
                        || heading.Has("Objective")
                            ? 6
                        : heading.Has("Prerequisites") ? 0
                        : 3), facts.Subject, 3),
            ],
            "validate" or "creview" => [task, .. Piece.Sections(spec, "Spec", heading => heading.Has("Success") ? 10
                    : heading.Has("Objective") || heading.Has("Scope") || heading.Has("Testing") ? 6
                    : 0), .. Requirements(facts), Gates(project, world)],
            "updateprd" =>
            [
                task,
                .. Piece.Sections(spec, "Spec", heading => heading.Has("Objective") ? 8 : 0),
                .. (facts.Session is null ? [] : Memory.CarryForward.Notes(facts.Session)).Select(note => new Piece(
                    "Notes",
                    $"- ({note.Kind}) {note.Text}",
                    7,
                    facts.Session?.NotesPath ?? ""
                )),
            ],
            "phasebuild" or "createprd" or "createuxprd" =>
            [
                task,
                Chats(project),
                .. Unbuilt(project),
                .. Piece.Sections(facts.Document(Memory.Backlog.FileName), "Backlog", heading =>
                    heading.Has("Open") ? 7 : 0
                ),
            ],
            "documents" =>
            [
                task,
                .. project
                    .LiveSessions.Where(session => session.Id.Phase == project.Completed.LastOrDefault()?.Phase)
                    .Select(session => new Piece(
                        "What the phase built",
                        $"- {session.SummaryPath}",
                        8,
                        project.Root.Spec("specs/")
                    )),
                Gates(project, world),
            ],
            _ =>
            [
                task,
                Gates(project, world),
                new(
                    "Gates",
                    Defaults.Own(project.Files, "defaults/project-commands.md") ?? "",
                    7,
                    project.Root.Spec("defaults/project-commands.md")
                ),
            ],
        };
    }

    private static IEnumerable<Piece> Background(Facts facts, string step)
    {
        var isPlanning = step is "phasebuild" or "createprd" or "createuxprd";
        var isCoding =
            step is "plansession" or "implement" or "validate" or "creview" or "quick" or "audit" or "initspec";
        var subject = isPlanning
            ? $"Phase {NextSteps.PhaseToPlan(facts.Project):00} {facts.Project.Phases.Find(phase => phase.Number == NextSteps.PhaseToPlan(facts.Project))?.Name}"
            : facts.Subject;
        // Requirements and constraints are already there, one by one.
        var prd = Piece.Sections(isPlanning || step == "plansession" ? facts.Project.Prd : null, "PRD", heading =>
            heading.Has("Constraint") ? 0
            : isPlanning
            && (
                heading.Text is "Overview" or "Users"
                || heading.Has("Phases")
                || heading.Has("Goals")
                || heading.Has("Open Questions")
            )
                ? 6
            : 0.5
        );
        var conventions = Piece.Sections(
            isCoding ? facts.Document(Considerations.ConventionsFileName) : null,
            "Conventions",
            heading =>
                heading.Has("Stack")
                || heading.Has("Test")
                || heading.Has("Error")
                || heading.Has("Naming")
                || heading.Has("Code")
                    ? 4.5
                    : 2
        );
        return
        [
            .. Piece.Ranked(prd, subject, 6).Where(piece => piece.Worth >= Relevant),
            .. Piece.Ranked(
                Piece.Sections(
                    step is "plansession" or "phasebuild" ? facts.Document("PRD/PRD_UX.md") : null,
                    "UX",
                    _ => Relevant
                ),
                subject,
                5
            ),
            .. Piece.Ranked(conventions, subject, 4),
            .. step == "updateprd"
                ? []
                : Piece.Ranked(
                    [
                        .. facts.Remembered("Memory", 5, "decision", "preference", "fact", "question"),
                        .. facts.Remembered("Concerns and lessons", 3, "concern", "avoid", "lesson", "tool"),
                    ],
                    subject,
                    5
                ),
        ];
    }

    private static Piece Chats(Project project) =>
        new(
            "Imported chats",
            string.Join(
                '\n',
                project
                    .Files.FilesIn(project.Root.Spec("sources"))
                    .Where(path => path.EndsWith(".md", StringComparison.Ordinal))
                    .Take(20)
                    .Select(path => $"- {path}")
            ),
            7,
            project.Root.Spec("sources/")
        );

    private static Piece Gates(Project project, Surroundings world) =>
        new(
            "Gates",
            string.Join(
                '\n',
                GateDetection.For(project, world).Select(gate => $"- {gate.Name}: {Words.Code(gate.Run)}")
            ),
            8,
            "`spec gates list`"
        );

    /// <summary>The current task's requirements, then the others that the session or its stub names.</summary>
    private static IEnumerable<Piece> Requirements(Facts facts)
    {
        var all = new Requirements(facts.Project);
        var named = (facts.Tasks?.Tasks.SelectMany(task => task.Covers) ?? [])
            .Concat(facts.Stub?.File.View.Value.Split([' ', ',', '\n', '\r', '(', ')', '*', '`', ';', ':']) ?? [])
            .Where(word => word.Contains('-', StringComparison.Ordinal));
        return from id in (facts.Task?.Covers ?? []).Union(named)
            let requirement = facts.Session is { } session
                ? all.Resolve(session, id)
                : all.Shared.Find(shared => shared.Key == Documents.Requirements.KeyOf(id))
            where requirement is not null
            select new Piece(
                "Requirements",
                $"- {requirement.Id}: {requirement.Text}",
                facts.Task?.Covers.Contains(id) == true ? 11 : 8,
                requirement.File,
                requirement.Id
            );
    }

    private static IEnumerable<Piece> Unbuilt(Project project) =>
        new Traceability(project)
            .All.Where(traced => traced.Tasks.Count == 0 || traced.Outdated.Count > 0)
            .Select(traced => new Piece(
                "Requirements that are not built yet",
                $"- {traced.Requirement.Id}{(traced.Outdated.Count > 0 ? " (stale)" : "")}: {traced.Requirement.Text}",
                8,
                traced.Requirement.File,
                traced.Requirement.Id
            ));
}
