using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>Edits a <c>tasks.md</c> in place, and keeps its figures true after every edit.</summary>
internal sealed class TaskEditor(FileStore files, string path)
{
    private const string DefaultCategory = "Implementation";

    /// <summary>The file with the edits so far; a missing one reads as empty.</summary>
    public TaskList Read()
    {
        var text = files.Read(path) ?? TextFile.New(path, "");
        return new TaskList(new MarkdownFile(text));
    }

    /// <summary>Sets a task's box, and takes away its Blocked or Dropped sub-item.</summary>
    /// <param name="id">The task; an unknown one is passed over.</param>
    /// <param name="mark">One of <see cref="TaskMarks"/>.</param>
    /// <param name="note">A sub-item to add, such as "Blocked: no API key".</param>
    public void Mark(string id, string mark, string? note = null)
    {
        var list = Read();
        var edits = new List<TextEdit>();
        if (list.Find(id) is { } task)
        {
            edits.AddRange(MarkEdits(list.File.Source, task, mark, note));
        }

        ApplyAndUpdateFigures(list, edits);
    }

    /// <summary>Adds a task at the end of its category, making the category if there is none.</summary>
    public void Add(string id, SessionId session, NewTask task)
    {
        var list = Read();
        var insertion = InsertionEdit(list, task.Category, task.ToMarkdown(id, session));
        ApplyAndUpdateFigures(list, [insertion]);
    }

    /// <summary>Replaces a task's text, and keeps its box, its id and its markers.</summary>
    public void Reword(string id, string text)
    {
        var list = Read();
        if (list.Find(id) is not { } task)
        {
            return;
        }

        var source = list.File.Source;
        var start =
            task.Item.Start + TaskParser.LengthBeforeText(source.Value[task.Item.Start..source.EndOf(task.Line)]);
        var separator = source.Value[start - 1] is ' ' or '\t' ? "" : " ";
        files.Edit(
            path,
            source,
            [new TextEdit(start, source.EndOf(task.Item.TextLastLine), separator + Words.ToSingleLine(text))]
        );
    }

    /// <summary>Puts these in place of a task's checks.</summary>
    public void SetChecks(string id, List<string> commands)
    {
        var list = Read();
        if (list.Find(id) is not { } task)
        {
            return;
        }

        var source = list.File.Source;
        var lines = commands.Select(command =>
            $"{SubItemIndent(source, task)}- {TaskNoteKinds.Check}: {MarkdownText.InlineCode(command)}"
        );
        var old = task.Notes.Where(note => note.IsKind(TaskNoteKinds.Check));
        var removals = old.Select(note => source.RemoveLines(note.Item.Line, note.Item.LastLine));
        files.Edit(path, source, [source.InsertAfter(task.Item.TextLastLine, string.Join('\n', lines)), .. removals]);
    }

    /// <summary>Deletes a task with its sub-items.</summary>
    public void Remove(string id)
    {
        var list = Read();
        var edits = new List<TextEdit>();
        if (list.Find(id) is { } task)
        {
            edits.Add(list.File.Source.RemoveLines(task.Line, LastLineOf(task)));
        }

        ApplyAndUpdateFigures(list, edits);
    }

    /// <summary>Brings every figure in the file up to date.</summary>
    public void Recount()
    {
        var list = Read();
        files.Edit(path, list.File.Source, TaskTotals.All(list));
    }

    private static IEnumerable<TextEdit> MarkEdits(SourceText source, TaskItem task, string mark, string? note)
    {
        var oldReasons = task.Notes.Where(old =>
            old.IsKind(TaskNoteKinds.Blocked) || old.IsKind(TaskNoteKinds.Dropped)
        );
        foreach (var old in oldReasons)
        {
            yield return source.RemoveLines(old.Item.Line, old.Item.TextLastLine);
        }

        if (!task.Mark.Equals(mark, StringComparison.OrdinalIgnoreCase))
        {
            var openingBracket = task.Item.Start;
            var closingBracket = source.Value.IndexOf(']', openingBracket);
            yield return new TextEdit(openingBracket + 1, closingBracket, mark);
        }

        if (note is not null)
        {
            var subItem = $"{SubItemIndent(source, task)}- {Words.ToSingleLine(note)}";
            yield return source.InsertAfter(task.Item.TextLastLine, subItem);
        }
    }

    /// <summary>What stands before the task's box, with the bullet blanked out. Tabs and quote marks stay.</summary>
    private static string SubItemIndent(SourceText source, TaskItem task)
    {
        var beforeBox = source.Value[source.StartOf(task.Line)..task.Item.Start];
        return string.Concat(beforeBox.Select(c => c is '\t' or '>' ? c : ' '));
    }

    private static TextEdit InsertionEdit(TaskList list, string? askedCategory, string markdown)
    {
        var file = list.File;
        var category = askedCategory ?? DefaultCategory;
        if (FindCategory(file, category) is { } section)
        {
            var siblings = list.Tasks.FindAll(task => section.Covers(task.Line));
            if (siblings.Count == 0)
            {
                return file.Source.InsertAfter(file.LastContentLine(section), "\n" + markdown);
            }

            return file.Source.InsertAfter(siblings.Max(LastLineOf), markdown);
        }

        if (askedCategory is null && list.Tasks.Count > 0)
        {
            return file.Source.InsertAfter(list.Tasks.Max(LastLineOf), markdown);
        }

        return NewCategoryEdit(file, category, markdown);
    }

    private static Heading? FindCategory(MarkdownFile file, string category) =>
        file.Headings.Find(heading =>
            heading.Level == TaskList.CategoryLevel
            && TaskList.CategoryOf(heading).Equals(category, StringComparison.OrdinalIgnoreCase)
        );

    private static TextEdit NewCategoryEdit(MarkdownFile file, string category, string markdown)
    {
        var block = $"## {Words.ToSingleLine(category)} (1 task)\n\n{markdown}";
        if (file.FindSection("Checklist") is { } checklist)
        {
            return TextEdit.Insert(file.Source.StartOf(checklist.Line), block + "\n\n");
        }

        return file.Source.Append("\n" + block);
    }

    /// <summary>A sub-item that is indented too little lies outside the task's own list item.</summary>
    private static int LastLineOf(TaskItem task) =>
        task.Notes.Select(note => note.Item.LastLine).Append(task.Item.LastLine).Max();

    private static bool HasSameCountedTasks(TaskList before, TaskList after)
    {
        var droppedBefore = before.Tasks.Select(task => task.IsDropped);
        var droppedAfter = after.Tasks.Select(task => task.IsDropped);
        return droppedBefore.SequenceEqual(droppedAfter);
    }

    private void ApplyAndUpdateFigures(TaskList before, List<TextEdit> edits)
    {
        files.Edit(path, before.File.Source, edits);

        // A tick changes its box and the progress table, and no other line.
        var after = Read();
        var figures = HasSameCountedTasks(before, after) ? TaskTotals.Table(after) : TaskTotals.All(after);
        files.Edit(path, after.File.Source, figures);
    }
}
