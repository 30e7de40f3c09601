using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>A task as it stands in a <c>tasks.md</c>: <c>- [x] T001 [S0103] [P] What to do (`path`)</c>.</summary>
/// <param name="Id">T001, or T001a.</param>
/// <param name="Mark">What stands in its box; see <see cref="TaskMarks"/>.</param>
/// <param name="Tag">The session that it says it belongs to, such as S0103.</param>
/// <param name="Parallel">Whether it is marked [P].</param>
/// <param name="Text">What to do.</param>
/// <param name="Item">The list item that it was read from.</param>
/// <param name="Section">The heading of its category.</param>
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
    private const string IdSuffixLetters = "abcdefghijklmnopqrstuvwxyz";

    private static readonly char[] IdSeparators = [' ', '\t', ',', ';', '`', '*', '(', ')'];

    public List<TaskNote> Notes { get; } = [];

    public List<CheckLine> CheckLines { get; } = [];

    public int Line => Item.Line;

    /// <summary>6 for T006 and for T006a.</summary>
    public int Number => int.Parse(Id.AsSpan(1).TrimEnd(IdSuffixLetters));

    public bool IsDone => Mark is TaskMarks.Done or TaskMarks.DoneUpperCase;

    public bool IsDropped => Mark == TaskMarks.Dropped;

    /// <summary>True for a started or blocked task too.</summary>
    public bool IsOpen => !IsDone && !IsDropped;

    /// <summary>Why the task is blocked; null if it is not.</summary>
    public string? BlockedReason => IsOpen ? NoteValues(TaskNoteKinds.Blocked).LastOrDefault() : null;

    public TaskState Status
    {
        get
        {
            if (IsDone)
            {
                return TaskState.Done;
            }

            if (IsDropped)
            {
                return TaskState.Dropped;
            }

            if (BlockedReason is not null)
            {
                return TaskState.Blocked;
            }

            return Mark == TaskMarks.Started ? TaskState.Started : TaskState.Open;
        }
    }

    public string Category => Section is null ? "Tasks" : TaskList.CategoryOf(Section);

    /// <summary>The files that its text names in parentheses.</summary>
    public List<string> Files => TaskFiles.FromTaskText(Text);

    /// <summary>The commands that must pass before it is ticked.</summary>
    public List<string> Checks => [.. CheckLines.SelectMany(check => check.Commands)];

    /// <summary>The first check that cannot be run as it is written, if there is one.</summary>
    public CheckLine? UnclearCheck => CheckLines.Find(check => check.Problem is not null);

    /// <summary>What a person must look at before it is ticked.</summary>
    public List<string> Confirmations => [.. NoteValues(TaskNoteKinds.Confirm)];

    /// <summary>The ids of the requirements that it fulfils.</summary>
    public List<string> Covers => [.. NoteValues(TaskNoteKinds.Covers).SelectMany(IdsIn)];

    /// <summary>The ids of the tasks that come first.</summary>
    public List<string> After => [.. NoteValues(TaskNoteKinds.After).SelectMany(IdsIn)];

    /// <summary>What its notes of one of the <see cref="TaskNoteKinds"/> say.</summary>
    public IEnumerable<string> NoteValues(string kind) =>
        Notes.Where(note => note.IsKind(kind)).Select(note => note.Value);

    private static IEnumerable<string> IdsIn(string noteValue)
    {
        var words = noteValue.Split(IdSeparators, StringSplitOptions.RemoveEmptyEntries);
        return words.Select(word => word.TrimEnd('.', ':')).Where(LooksLikeId);
    }

    private static bool LooksLikeId(string word) =>
        word.Length > 0 && char.IsAsciiLetter(word[0]) && word.Any(char.IsAsciiDigit);
}
