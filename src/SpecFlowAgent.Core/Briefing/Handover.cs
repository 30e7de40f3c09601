using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>All that a new agent or chat needs to carry on. It comes from the files and git alone, so it works after a crash.</summary>
internal static class Handover
{
    private static readonly string[] Headings =
    [
        "Project",
        "Stack",
        "Architecture",
        "Decisions",
        "Constraints",
        "Conventions",
        "Current State",
        "Not Done",
        "Your Task",
    ];

    public static FittedText Of(ProjectStore store, int budget, bool isForChat)
    {
        var facts = new BriefFacts(store.Read(), store.Context);
        var (project, conventions, tasksPath) = (
            facts.Project,
            facts.Document(MemoryDocuments.ConventionsFileName),
            facts.Session?.TasksPath ?? ""
        );
        var (done, open) = (facts.Tasks?.Tasks.FindAll(task => task.IsDone) ?? [], facts.Tasks?.Open ?? []);
        var stack = StackDetection
            .In(project.Files, "")
            .Select(found => found.Stack)
            .Concat(project.State.Packages.Select(package => $"{package.Path}: {package.Stack}"))
            .Distinct();
        List<BriefPart> pieces =
        [
            new(
                "Project",
                $"{Words.OneLine(project.State.ProjectName)}. {Words.Shorten(Words.OneLine(project.State.Description ?? ""), 400)}"
            ),
            .. BriefPart.Sections(project.Prd, "Project", heading =>
                heading.Text is "Overview" or "Goals" or "Non-Goals" ? 4 : 0
            ),
            new(
                "Stack",
                string.Join(
                    '\n',
                    stack
                        .Concat(
                            GateDetection
                                .For(project, store.Context)
                                .Select(gate => $"Gate {gate.Name}: {MarkdownText.Code(gate.Run)}")
                        )
                        .Select(line => $"- {line}")
                ),
                8,
                "`spec gates list`"
            ),
            .. BriefPart.Sections(conventions, "Stack", heading => heading.Mentions("Stack") ? 7 : 0),
            .. BriefPart.Sections(project.Prd, "Stack", heading => heading.Mentions("Stack") ? 6 : 0),
            .. BriefPart.Sections(facts.Session?.ReadSpec(), "Architecture", heading =>
                heading.Mentions("Technical Approach") ? 6.5 : 0
            ),
            .. BriefPart.Sections(project.Prd, "Architecture", heading => heading.Mentions("Architecture") ? 3 : 0),
            .. BriefPart.Sections(conventions, "Architecture", heading => heading.Text == "Projects" ? 5 : 0),
            .. facts.Remembered("Decisions", 8, "decision", "fact"),
            .. project
                .LiveSessions.TakeLast(2)
                .SelectMany(session =>
                    CarryForward
                        .Notes(session)
                        .Where(note => note.Kind == "decision")
                        .Select(note => new BriefPart(
                            "Decisions",
                            $"- {note.Text}",
                            session == facts.Session ? 7 : 4,
                            session.Path + "/"
                        ))
                ),
            .. BriefPart.Sections(project.Prd, "Decisions", heading => heading.Mentions("Decisions") ? 6.8 : 0),
            // List items go before the sections, or they would read as part of the last one.
            .. facts
                .Constraints()
                .Concat(BriefPart.Ranked(facts.Remembered("Constraints", 3.5, "concern", "avoid"), facts.Subject, 3))
                .OrderBy(piece => piece.Text.StartsWith('#')),
            .. facts.Remembered("Conventions", 7, "preference"),
            .. BriefPart
                .Ranked(
                    BriefPart.Sections(conventions, "Conventions", heading =>
                        heading.Mentions("Stack") || heading.Text == "Projects" ? 0 : 2
                    ),
                    facts.Subject,
                    4
                )
                .Where(piece => piece.Name is not ("Stack" or "Projects")),
            new("Current State", facts.State()),
            new(
                "Current State",
                project.Completed.Count == 0
                    ? ""
                    : $"- {Words.Count(project.Completed.Count, "session")} complete; the last was {project.Completed[^1]}."
            ),
            new(
                "Current State",
                done.Count == 0 ? "" : $"- Done in this session: {string.Join(", ", done.Select(task => task.Id))}."
            ),
            .. project
                .Tracks.Where(track => track.Stage == QuickStage.Done)
                .Select(track => new BriefPart(
                    "Current State",
                    $"- Done outside the plan: {track.Title}",
                    6,
                    "`spec quick list`"
                )),
            .. done.Select(task => new BriefPart("Current State", $"- Done: {task.Id} {task.Text}", 7.5, tasksPath)),
            .. Uncommitted(facts, store.OpenWorkTree())
                .Select(line => new BriefPart("Current State", $"- {line}", 9.5, "`git status`")),
            new(
                "Current State",
                facts.LastFailure() is { Length: > 0 } failure ? $"Last failure: {failure}" : "",
                10,
                facts.Session?.EvidencePath ?? ""
            ),
            .. BriefPart.Sections(facts.Document("sources/last-agent-log.md"), "Current State", _ => 8.5),
            new(
                "Not Done",
                open.Count == 0 ? "" : $"- Open in this session: {string.Join(", ", open.Select(task => task.Id))}."
            ),
            .. open.Where(task => task != facts.Task)
                .Select(
                    (task, index) =>
                        new BriefPart(
                            "Not Done",
                            BriefFacts.Line(task),
                            task.Blocked is null ? 7.4 - (index * 0.1) : 9,
                            tasksPath
                        )
                ),
            .. NextSteps
                .OpenStubs(project)
                .Where(stub => stub.Id.Slot != facts.Session?.Id.Slot)
                .Select(stub => new BriefPart(
                    "Not Done",
                    $"- Planned: session {stub.Id.Label} of phase {stub.Id.Phase:00}: {stub.Title}",
                    6,
                    "`spec status`"
                )),
            .. facts
                .Remembered("Not Done", 7, "question")
                .Select(piece => piece with { Text = "- Open question:" + piece.Text[1..] }),
            new(
                "Your Task",
                facts.Task is { } task
                    ? BriefFacts.InFull(task)
                    : $"{facts.Next.Reason} The step is {facts.Next.Step.ToName()}."
            ),
            new(
                "Your Task",
                facts.Stub?.Section("Objective") is { Length: > 0 } objective
                    ? $"The session's objective: {objective}"
                    : "",
                9.8,
                facts.Stub?.Path ?? ""
            ),
        ];
        return TokenBudget.Fit(pieces, budget, (groups, leftOut) => TemplateRenderer.Render(
                project.Files,
                "prompts/handover.md",
                new()
                {
                    ["sections"] = Headings
                        .Select(heading => new TemplateModel
                        {
                            ["title"] = heading,
                            ["text"] = groups.GetValueOrDefault(
                                heading,
                                pieces.Exists(piece => piece.Group == heading && piece.Text.Length > 0)
                                    ? "Left out; see below."
                                    : "Nothing is recorded."
                            ),
                        })
                        .ToList(),
                    ["for_chat"] = isForChat,
                    ["task"] = facts.Task?.Id ?? "",
                    ["left_out"] = leftOut,
                }
            ));
    }

    public static FittedText Short(ProjectStore store, int budget)
    {
        var facts = new BriefFacts(store.Read(), store.Context);
        string[] parts =
        [
            $"{facts.Project.State.ProjectName}.",
            facts.State().Replace("\n- ", " ", StringComparison.Ordinal)[2..],
            facts.Task is { } task ? $"The task is {task.Id}: {task.Text}." : "",
            .. facts
                .Memory.Where(item => item.Kind == "constraint")
                .Select(item => $"Constraint: {item.Text.TrimEnd('.')}."),
        ];
        return TokenBudget.Fit([new("Summary", Words.CollapseSpace(string.Join(' ', parts)))], budget, (groups, _) =>
            groups["Summary"] + "\n"
        );
    }

    /// <summary>The uncommitted files, and where they and the ticks tell different stories.</summary>
    private static List<string> Uncommitted(BriefFacts facts, WorkTree tree)
    {
        if (!tree.Git.IsRepository)
        {
            return [];
        }

        var dirty = tree
            .Git.Changed()
            .FindAll(path => !facts.Project.Root.InSpecDir(path) && !tree.IsBuildOutput(path));
        List<string> lines =
        [
            dirty.Count == 0
                ? "No code is uncommitted."
                : $"Uncommitted: {Words.List(dirty.OrderBy(path => path.StartsWith('.')), 20)}.",
        ];
        if (facts is { Session: { } session, Tasks: { } list })
        {
            var changes = new SessionChanges(facts.Project, session, tree);
            var ticked = list.Tasks.FindAll(task => task.IsDone);
            var unexplained = dirty
                .Except(ticked.SelectMany(task => task.Files).SelectMany(changes.Places))
                .ToHashSet();
            lines.AddRange(
                list.Open.Select(task =>
                        (task.Id, Files: task.Files.SelectMany(changes.Places).Where(unexplained.Contains).ToList())
                    )
                    .Where(each => each.Files.Count > 0)
                    .Select(each =>
                        $"Disagreement: {each.Id} is open, but {Words.List(each.Files)} changed, so it may be half done."
                    )
                    .Take(5)
            );
            lines.AddRange(
                ticked
                    .Select(task =>
                        (
                            task.Id,
                            Files: task.Files.FindAll(file =>
                                changes.Locate(file) is null
                                && new EvidenceLog(session).TickOf(task.Id)?.Files?.GetValueOrDefault(file, "")
                                    is not null
                            )
                        )
                    )
                    .Where(each => each.Files.Count > 0)
                    .Select(each => $"Disagreement: {each.Id} is ticked, but {Words.List(each.Files)} does not exist.")
                    .Take(5)
            );
        }

        return lines;
    }
}
