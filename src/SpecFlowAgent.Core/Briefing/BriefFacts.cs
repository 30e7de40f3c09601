using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>What both a brief and a handover say about a project. It reads files and runs nothing.</summary>
internal sealed class BriefFacts
{
    private const double PrdConstraintPriority = 9;
    private const int MaxFailuresPerRun = 5;
    private const int MaxClaims = 10;

    public BriefFacts(ProjectView project, RunContext context)
    {
        Project = project;
        Next = NextSteps.For(project);
        Session = project.Current;
        Tasks = Session?.ReadTasks();
        Task = Tasks?.Next ?? Tasks?.Open.FirstOrDefault();
        Stub = Session is null ? PlanOrder.FirstReady(project, null) : project.FindStub(Session.Id);

        var projectItems = new MemoryFiles(project.Files).Read();
        var userItems = MemoryFiles.OpenForUser(context).Read();
        Memory = [.. projectItems.Concat(userItems).Where(item => item.Enabled)];
    }

    public ProjectView Project { get; }

    public NextStep Next { get; }

    public Session? Session { get; }

    public TaskList? Tasks { get; }

    /// <summary>The task to do next, or else the first open one.</summary>
    public TaskItem? Task { get; }

    /// <summary>The current session's stub, or else the next one's.</summary>
    public Stub? Stub { get; }

    /// <summary>The items that are on, the project's before the user's.</summary>
    public List<MemoryItem> Memory { get; }

    /// <summary>The words that decide what is relevant.</summary>
    public string Subject
    {
        get
        {
            var goal = $"{Task?.Text} {Stub?.Title} {Stub?.Section("Objective")}";
            var scope = Task is null ? Stub?.Section("Scope") : "";
            return $"{goal} {scope}";
        }
    }

    /// <param name="name">A path within the spec folder.</param>
    public MarkdownFile? ReadDocument(string name) => MarkdownFile.Read(Project.Files, Project.Root.SpecPath(name));

    /// <summary>A Markdown list of the phase, the session and the next step.</summary>
    public string State()
    {
        var lines = new List<string>();
        if (Project.Phases.Find(each => each.Number == Project.State.CurrentPhase) is { } phase)
        {
            var progress = $"{phase.Completed} of {Words.Quantity(phase.SessionCount, "session")}";
            lines.Add($"- Phase {phase.Number:00}, {Words.ToSingleLine(phase.Name)}: {progress} complete.");
        }

        if (Session is not null)
        {
            lines.Add($"- Session: {Session.Path}/ ({TaskProgress(Session)})");
        }

        if (Stub is not null && Project.Sessions.FindLast(old => old.IsArchived && old.Id == Stub.Id) is { } attempt)
        {
            lines.Add($"- An earlier attempt was abandoned, and its code may still be there: {attempt.Path}/");
        }

        lines.AddRange(Project.HeldByOthers.Take(MaxClaims).Select(claim => $"- {claim}. Leave its work to them."));
        lines.Add($"- Next step: {Next.Step.ToName()} (`{Next.Command}`). {Next.Reason}");
        return string.Join('\n', lines);
    }

    /// <summary>A part for each remembered item of these kinds. Of several kinds, each item names its own.</summary>
    public List<BriefPart> Remembered(string group, double priority, params string[] kinds)
    {
        var parts = new List<BriefPart>();
        foreach (var item in Memory.Where(item => kinds.Contains(item.Kind)))
        {
            var kindLabel = kinds.Length > 1 ? $"({item.Kind}) " : "";
            var indented = item.Text.Replace("\n", "\n  ", StringComparison.Ordinal);
            parts.Add(new BriefPart(group, $"- {kindLabel}{indented}", priority, "`spec memory list`"));
        }

        return parts;
    }

    /// <summary>
    /// The constraints in memory are hard and always kept. A PRD's section on them can be long, so it only ranks high.
    /// </summary>
    public List<BriefPart> Constraints() =>
        [
            .. HardConstraints(),
            .. DocumentParts.SectionsAbout("Constraint", Project.Prd, "Constraints", PrdConstraintPriority),
        ];

    public List<BriefPart> HardConstraints() => Remembered("Constraints", BriefPart.Required, MemoryKinds.Constraint);

    /// <summary>The last refusal or failed validation, if nothing has made up for it since; else empty.</summary>
    public string LastFailure()
    {
        if (Session is null)
        {
            return "";
        }

        var log = new EvidenceLog(Session);
        var last = log.Receipts.FindLast(each => each.Kind == ReceiptKind.Validation || IsOpenRefusal(log, each));
        if (last is null or { Result: Verdict.Pass })
        {
            return "";
        }

        var cause = last.Why
            ?? $"Validation failed: {Words.CommaList(last.Failed ?? [])}. See {Session.ValidationPath}.";
        var failedRuns = (last.Runs ?? []).Where(run => !run.Passed);
        return string.Join("\n- ", failedRuns.SelectMany(FailuresOf).Prepend(cause));
    }

    private string TaskProgress(Session session)
    {
        if (Tasks is null)
        {
            return "not planned yet";
        }

        return $"{Tasks.Count.Done} of {Words.Quantity(Tasks.Count.Total, "task")} done, tag [{session.Id.Tag}]";
    }

    /// <summary>Whether this refused a task that has been neither ticked nor dropped.</summary>
    private bool IsOpenRefusal(EvidenceLog log, Receipt receipt)
    {
        var taskId = receipt.Task ?? "";
        return receipt.Kind == ReceiptKind.Refusal
            && log.TickOf(taskId) is null
            && Tasks?.Find(taskId) is { IsDropped: false };
    }

    private IEnumerable<string> FailuresOf(RunRecord run)
    {
        if (run.Failures is null)
        {
            return [$"{MarkdownText.InlineCode(run.Command)} failed; its log is in {Project.Root.LocalDir}/logs/."];
        }

        return run.Failures.Take(MaxFailuresPerRun);
    }
}
