using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>What both a brief and a handover say about a project. It reads files and runs nothing.</summary>
internal sealed class BriefFacts
{
    public BriefFacts(ProjectView project, RunContext context)
    {
        Project = project;
        Next = NextSteps.For(project);
        Session = project.Current;
        Tasks = Session?.ReadTasks();
        Task = Tasks?.Next ?? Tasks?.Open.FirstOrDefault();
        Stub = Session is null ? NextSteps.FirstReady(project, null) : project.FindStub(Session.Id);
        Memory =
        [
            .. new MemoryFiles(project.Files)
                .Read()
                .Concat(MemoryOperations.OfUser(context))
                .Where(item => item.Enabled),
        ];
    }

    public ProjectView Project { get; }

    public NextStep Next { get; }

    public Session? Session { get; }

    public TaskList? Tasks { get; }

    public TaskItem? Task { get; }

    /// <summary>The current session's stub, or else the next one's.</summary>
    public Stub? Stub { get; }

    public List<MemoryItem> Memory { get; }

    /// <summary>The words that decide what is relevant.</summary>
    public string Subject =>
        $"{Task?.Text} {Stub?.Title} {Stub?.Section("Objective")} {(Task is null ? Stub?.Section("Scope") : "")}";

    public MarkdownFile? Document(string name) => MarkdownFile.Read(Project.Files, Project.Root.SpecPath(name));

    public string State()
    {
        var phase = Project.Phases.Find(each => each.Number == Project.State.CurrentPhase);
        string?[] lines =
        [
            phase is null
                ? null
                : $"- Phase {phase.Number:00}, {Words.OneLine(phase.Name)}: {phase.Completed} of {Words.Count(phase.SessionCount, "session")} complete.",
            Session is null
                ? null
                : $"- Session: {Session.Path}/{(Tasks is null ? " (not planned yet)" : $" ({Tasks.Count.Done} of {Words.Count(Tasks.Count.Total, "task")} done, tag [{Session.Id.Tag}])")}",
            Stub is not null && Project.Sessions.FindLast(old => old.IsArchived && old.Id == Stub.Id) is { } attempt
                ? $"- An earlier attempt was abandoned, and its code may still be there: {attempt.Path}/"
                : null,
            $"- Next step: {Next.Step.ToName()} (`{Next.Command}`). {Next.Reason}",
        ];
        return string.Join('\n', lines.OfType<string>());
    }

    public static string Line(TaskItem task) =>
        $"- {task.Id}{(task.Status is TaskState.Open or TaskState.Done ? "" : $" ({task.Status.ToName()}{(task.Blocked is null ? "" : $": {task.Blocked}")})")} {task.Text}";

    public static string InFull(TaskItem task) =>
        string.Join(
            "\n  - ",
            [
                Line(task),
                .. task.Checks.Select(check => $"Check: {MarkdownText.Code(check)}"),
                .. task.Covers.Select(id => $"Covers: {id}"),
            ]
        );

    public IEnumerable<BriefPart> Remembered(string group, double worth, params string[] kinds) =>
        Memory
            .Where(item => kinds.Contains(item.Kind))
            .Select(item => new BriefPart(
                group,
                $"- {(kinds.Length > 1 ? $"({item.Kind}) " : "")}{item.Text.Replace("\n", "\n  ", StringComparison.Ordinal)}",
                worth,
                "`spec memory list`"
            ));

    /// <summary>The constraints in memory are hard and always kept. A PRD's section on them can be long, so it only ranks high.</summary>
    public IEnumerable<BriefPart> Constraints() =>
        Remembered("Constraints", BriefPart.Required, "constraint")
            .Concat(BriefPart.Sections(Project.Prd, "Constraints", heading => heading.Mentions("Constraint") ? 9 : 0));

    /// <summary>The last refusal or failed validation, if nothing has made up for it since.</summary>
    public string LastFailure()
    {
        var log = Session is null ? null : new EvidenceLog(Session);
        var last = log?.Receipts.FindLast(receipt =>
            receipt.Kind == ReceiptKind.Validation
            || (
                receipt.Kind == ReceiptKind.Refusal
                && log.TickOf(receipt.Task ?? "") is null
                && Tasks?.Find(receipt.Task ?? "")?.IsDropped == false
            )
        );
        return last is null or { Result: Verdict.Pass }
            ? ""
            : string.Join(
                "\n- ",
                [
                    last.Why ?? $"Validation failed: {Words.List(last.Failed ?? [])}. See {Session?.ValidationPath}.",
                    .. (last.Runs ?? [])
                        .Where(run => !run.Passed)
                        .SelectMany(run =>
                            run.Failures?.Take(5)
                            ?? [$"{MarkdownText.Code(run.Command)} failed; its log is in {Project.Root.Local}/logs/."]
                        ),
                ]
            );
    }
}
