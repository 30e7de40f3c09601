using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>A task that is about to be written.</summary>
internal sealed record NewTask(string Text)
{
    public string? Category { get; init; }

    public bool Parallel { get; init; }

    public List<string> Checks { get; init; } = [];

    public List<string> Covers { get; init; } = [];

    public List<string> After { get; init; } = [];

    public static NewTask From(TaskItem task) =>
        new(task.Text)
        {
            Category = task.Category,
            Parallel = task.Parallel,
            Checks = task.Checks,
            Covers = task.Covers,
            After = task.After,
        };

    public string ToMarkdown(string id, SessionId session)
    {
        List<string> lines =
        [
            $"- [ ] {id} [{session.Tag}] {(Parallel ? "[P] " : "")}{Words.OneLine(Text)}",
            .. Checks.Select(check => $"  - Check: {MarkdownText.Code(check)}"),
        ];
        lines.AddRange(
            new[] { ("Covers", Covers), ("After", After) }
                .Where(note => note.Item2.Count > 0)
                .Select(note => $"  - {note.Item1}: {Words.OneLine(string.Join(", ", note.Item2))}")
        );
        return string.Join('\n', lines);
    }
}
