namespace SpecFlowAgent.Core.Documents;

internal sealed record TaskCount(int Total, int Done)
{
    /// <summary>Dropped tasks are no longer part of the plan, so they are not counted.</summary>
    public static TaskCount Of(IEnumerable<TaskItem> tasks) =>
        new(tasks.Count(task => !task.IsDropped), tasks.Count(task => task.IsDone));
}

/// <summary>A sub-item of a task, such as <c>Check: `dotnet test`</c>.</summary>
internal sealed record TaskNote(string Kind, string Value, ListItem Item);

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

    public string Status =>
        IsDone ? "done"
        : IsDropped ? "dropped"
        : Blocked is not null ? "blocked"
        : Mark == "~" ? "started"
        : "open";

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
        var spans = Core.Text.Words.CodeSpans(value);
        var between = Core
            .Text.Words.WithoutCode(value)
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
