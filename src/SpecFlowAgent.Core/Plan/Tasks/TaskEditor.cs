using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>Edits a <c>tasks.md</c> in place, and keeps its figures true after every edit.</summary>
internal sealed class TaskEditor(FileStore files, string path)
{
    public TaskList Read() => new(new MarkdownFile(files.Read(path) ?? TextFile.New(path, "")));

    /// <summary>Sets a task's box, and replaces its Blocked or Dropped sub-item with <paramref name="note"/>.</summary>
    public void Mark(string id, string mark, string? note = null) =>
        Edit(list =>
        {
            if (list.Find(id) is not { } task)
            {
                return [];
            }

            var source = list.File.Source;
            var edits = task
                .Notes.Where(old => old.Kind.ToLowerInvariant() is "blocked" or "dropped")
                .Select(old => source.RemoveLines(old.Item.Line, old.Item.TextLastLine))
                .ToList();
            if (!task.Mark.Equals(mark, StringComparison.OrdinalIgnoreCase))
            {
                edits.Add(new(task.Item.Start + 1, source.Value.IndexOf(']', task.Item.Start), mark));
            }

            if (note is not null)
            {
                var indent = string.Concat(
                    source.Value[source.StartOf(task.Line)..task.Item.Start].Select(c => c is '\t' or '>' ? c : ' ')
                );
                edits.Add(source.InsertAfter(task.Item.TextLastLine, $"{indent}- {Words.OneLine(note)}"));
            }

            return edits;
        });

    public void Add(string id, SessionId session, NewTask task) =>
        Edit(list =>
        {
            var (file, text) = (list.File, task.ToMarkdown(id, session));
            var category = task.Category ?? "Implementation";
            var section = file.Headings.Find(heading =>
                heading.Level == 2 && TaskList.CategoryOf(heading).Equals(category, StringComparison.OrdinalIgnoreCase)
            );
            if (
                list.Tasks.FindAll(other => section?.Covers(other.Line) ?? task.Category is null) is
                { Count: > 0 } siblings
            )
            {
                return [file.Source.InsertAfter(siblings.Max(LastLineOf), text)];
            }

            if (section is not null)
            {
                return [file.Source.InsertAfter(file.LastContentLine(section), "\n" + text)];
            }

            var block = $"## {Words.OneLine(category)} (1 task)\n\n{text}";
            return file.Section("Checklist") is { } checklist
                ? [TextEdit.Insert(file.Source.StartOf(checklist.Line), block + "\n\n")]
                : [file.Source.Append("\n" + block)];
        });

    public void Remove(string id) =>
        Edit(list => list.Find(id) is { } task ? [list.File.Source.RemoveLines(task.Line, LastLineOf(task))] : []);

    public void Recount()
    {
        var list = Read();
        files.Edit(path, list.File.Source, TaskTotals.All(list));
    }

    private static int LastLineOf(TaskItem task) =>
        task.Notes.Select(note => note.Item.LastLine).Append(task.Item.LastLine).Max();

    private void Edit(Func<TaskList, IEnumerable<TextEdit>> edits)
    {
        var list = Read();
        var before = list.Tasks.Select(task => task.IsDropped).ToList();
        files.Edit(path, list.File.Source, edits(list));
        list = Read();
        // A tick changes its box and the progress table, and no other line.
        files.Edit(
            path,
            list.File.Source,
            before.SequenceEqual(list.Tasks.Select(task => task.IsDropped))
                ? TaskTotals.Table(list)
                : TaskTotals.All(list)
        );
    }
}
