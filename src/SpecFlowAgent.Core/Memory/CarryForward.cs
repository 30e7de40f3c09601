using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Memory;

/// <summary>Gathers what a phase taught, and stores what the agent makes of it.</summary>
internal static class CarryForward
{
    private static readonly (string Heading, string Kind)[] Sections =
    [
        ("Decision", "decision"),
        ("Blocker", "blocker"),
        ("Lesson", "lesson"),
    ];

    public static PhaseRecord Gather(ProjectView project, int? asked)
    {
        var phase = PhaseOf(project, asked);
        var sessions = project.LiveSessions.FindAll(session => session.Id.Phase == phase);
        return new(
            phase,
            [
                .. sessions.SelectMany(session =>
                    Events(session)
                        .Distinct()
                        .Select(each => new PhaseEvent(session.Id.Text, each.Kind, SecretScanner.Redact(each.Text)))
                ),
            ],
            [.. sessions.Select(session => $"{session.Path}/security-compliance.md").Where(project.Files.Exists)],
            new MemoryFiles(project.Files).Read()
        );
    }

    /// <summary>The items under a session's Decisions, Blockers and Lessons headings.</summary>
    public static IEnumerable<(string Kind, string Text)> Notes(Session session) =>
        from path in new[] { session.NotesPath, session.SummaryPath }
        let file = MarkdownFile.Read(session.Files, path)
        where file is not null
        from section in Sections
        let heading = file.Section(section.Heading)
        where heading is not null
        from block in MemoryOperations.Blocks(file, heading.Line + 1, heading.LastLine)
        where block.Text.Length > 8
        select (section.Kind, block.Text);

    /// <param name="project">The project.</param>
    /// <param name="asked">The phase, or null for the latest.</param>
    /// <param name="answer">The agent's answer; null only enforces the budgets.</param>
    public static CarryForwardResult Apply(ProjectView project, int? asked, TextFile? answer)
    {
        var (phase, memory) = (PhaseOf(project, asked), new MemoryFiles(project.Files));
        List<MemoryItem> added = [],
            resolved = [];
        if (answer is not null)
        {
            var file = new JsonFile(
                answer,
                "carryforward-schema",
                "Correct it; `spec schema carryforward` prints what is allowed."
            );
            JsonSchemas.Require("carryforward", file);
            var marker = project.Root.SpecPath(MemoryTrimmer.ArchiveName);
            foreach (var entry in file.Array(file.Root["resolve"]))
            {
                var why = entry["resolution"]?.String ?? "";
                // The same answer may be given twice; then its resolutions are already on record.
                if (
                    memory.Read().Exists(item => item.Id == entry["id"]?.String)
                    || !IsOnRecord(
                        project,
                        MarkdownText.Cell(why),
                        marker,
                        project.Root.SpecPath(MemoryDocuments.ConsiderationsFileName),
                        project.Root.SpecPath(MemoryFiles.FileName)
                    )
                )
                {
                    resolved.Add(MemoryOperations.Find(memory, entry["id"]?.String ?? ""));
                    memory.Resolve(resolved[^1], $"P{phase:00}", why);
                }
            }

            added =
            [
                .. file.Array(file.Root["add"])
                    .Where(entry => !IsOnRecord(project, $"[P{phase:00}] {entry["text"]?.String}", marker))
                    .Select(entry =>
                        memory.Add(
                            entry["kind"]?.String ?? "",
                            entry["text"]?.String ?? "",
                            $"P{phase:00}",
                            entry["topic"]?.String
                        )
                    )
                    .Where(each => each.IsNew)
                    .Select(each => each.Item),
            ];
            PhaseSteps.StageFinish(project, [WorkflowStep.CarryForward]);
        }

        return new(
            phase,
            added,
            resolved,
            new MemoryTrimmer(project.Files, phase).Stage(),
            NextSteps.For(project.Reload())
        );
    }

    private static bool IsOnRecord(ProjectView project, string text, params string[] paths) =>
        Array.Exists(paths, path => project.Files.Read(path)?.Text.Contains(text, StringComparison.Ordinal) == true);

    private static int PhaseOf(ProjectView project, int? asked) =>
        asked ?? project.Completed.LastOrDefault()?.Phase ?? project.State.CurrentPhase ?? 0;

    private static IEnumerable<(string Kind, string Text)> Events(Session session)
    {
        var log = new EvidenceLog(session);
        var failures = log
            .Receipts.SelectMany(receipt => receipt.Runs ?? [])
            .Where(run => !run.Passed)
            .GroupBy(run => run.Command)
            .Where(runs => runs.Count() > 1);
        return Notes(session)
            .Concat(log.OfKind(ReceiptKind.Block).Select(block => ("blocker", $"{block.Task}: {block.Why}")))
            .Concat(log.Waivers().Select(waiver => ("waiver", $"{waiver.Name}: {waiver.Why} ({waiver.Detail})")))
            .Concat(
                failures.Select(runs =>
                    (
                        "repeated-failure",
                        $"{MarkdownText.Code(runs.Key)} failed {runs.Count()} times. {Words.List(runs.SelectMany(run => run.Failures ?? []).Distinct(), 3)}".Trim()
                    )
                )
            );
    }
}
