using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>A task that is about to be written to a <c>tasks.md</c>.</summary>
internal sealed record NewTask(string Text)
{
    /// <summary>The heading to put it under; null for the default place.</summary>
    public string? Category { get; init; }

    public bool Parallel { get; init; }

    public List<string> Checks { get; init; } = [];

    public List<string> Confirmations { get; init; } = [];

    public List<string> Covers { get; init; } = [];

    public List<string> After { get; init; } = [];

    public static NewTask From(TaskItem task) =>
        new(task.Text)
        {
            Category = task.Category,
            Parallel = task.Parallel,
            Checks = task.Checks,
            Confirmations = task.Confirmations,
            Covers = task.Covers,
            After = task.After,
        };

    /// <summary>The task's line with an open box, and its sub-items.</summary>
    public string ToMarkdown(string id, SessionId session)
    {
        var parallelMarker = Parallel ? "[P] " : "";
        var tag = session.IsQuickTask ? "" : $"[{session.Tag}] ";
        List<string> lines = [$"- [{TaskMarks.Open}] {id} {tag}{parallelMarker}{Words.ToSingleLine(Text)}"];
        foreach (var check in Checks)
        {
            lines.Add(NoteLine(TaskNoteKinds.Check, MarkdownText.InlineCode(check)));
        }

        lines.AddRange(Confirmations.Select(what => NoteLine(TaskNoteKinds.Confirm, Words.ToSingleLine(what))));
        if (Covers.Count > 0)
        {
            lines.Add(NoteLine(TaskNoteKinds.Covers, JoinIds(Covers)));
        }

        if (After.Count > 0)
        {
            lines.Add(NoteLine(TaskNoteKinds.After, JoinIds(After)));
        }

        return string.Join('\n', lines);
    }

    private static string NoteLine(string kind, string value) => $"  - {kind}: {value}";

    private static string JoinIds(List<string> ids) => Words.ToSingleLine(string.Join(", ", ids));
}
