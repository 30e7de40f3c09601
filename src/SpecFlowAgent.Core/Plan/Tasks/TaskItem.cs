using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

internal sealed record TaskItem(
    string Id,
    string Mark,
    string? Tag,
    bool Parallel,
    string Text,
    ListItem Item,
    Heading? Section
)
{
    public List<TaskNote> Notes { get; } = [];

    public int Line => Item.Line;

    public int Number => int.Parse(Id.AsSpan(1).TrimEnd("abcdefghijklmnopqrstuvwxyz"));

    public bool IsDone => Mark is "x" or "X";

    public bool IsDropped => Mark == "-";

    public bool IsOpen => !IsDone && !IsDropped;

    public string? Blocked => IsOpen ? Values("Blocked").LastOrDefault() : null;

    public TaskState Status =>
        IsDone ? TaskState.Done
        : IsDropped ? TaskState.Dropped
        : Blocked is not null ? TaskState.Blocked
        : Mark == "~" ? TaskState.Started
        : TaskState.Open;

    public string Category => Section is null ? "Tasks" : TaskList.CategoryOf(Section);

    public List<string> Files => TaskFiles.In(Text);

    public List<string> Checks => [.. Values("Check").SelectMany(Commands)];

    public List<string> Covers => Ids("Covers");

    public List<string> After => Ids("After");

    public IEnumerable<string> Values(string kind) =>
        Notes.Where(note => note.Kind.Equals(kind, StringComparison.OrdinalIgnoreCase)).Select(note => note.Value);

    // A remark may follow the command, and may have code spans of its own; only "`a`, `b`" and "`a` and `b`" mean two commands.
    private static IEnumerable<string> Commands(string value)
    {
        var spans = MarkdownText.CodeSpans(value);
        var between = MarkdownText
            .WithoutCode(value)
            .Split([' ', ',', ';', '.'], StringSplitOptions.RemoveEmptyEntries);
        return spans.Count == 0 ? (value.Length > 0 ? [value] : [])
            : Array.TrueForAll(between, word => word is "and" or "then") ? spans
            : spans.Take(1);
    }

    private List<string> Ids(string kind) =>
        [
            .. Values(kind)
                .SelectMany(value =>
                    value.Split([' ', '\t', ',', ';', '`', '*', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
                )
                .Select(word => word.TrimEnd('.', ':'))
                .Where(word => word.Length > 0 && char.IsAsciiLetter(word[0]) && word.Any(char.IsAsciiDigit)),
        ];
}
