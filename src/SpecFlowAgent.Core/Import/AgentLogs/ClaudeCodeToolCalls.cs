using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Finds the changed files, failed commands and to-dos in the tool calls of a Claude Code log.</summary>
internal sealed partial class ClaudeCodeToolCalls
{
    private readonly ActivityRecorder activity = new();

    /// <summary>For each to-do, the number by which <c>TaskUpdate</c> names it; empty if it has none.</summary>
    private List<string> todoNumbers = [];

    /// <param name="shownLines">The lines whose calls count.</param>
    /// <param name="allLines">The lines that hold the results, some of which hang off the shown branch.</param>
    public static ActivityRecorder Record(IEnumerable<JsonElement> shownLines, List<JsonElement> allLines)
    {
        var calls = new ClaudeCodeToolCalls();
        var resultsByCall = BlocksOf(allLines, "tool_result").IndexBy("tool_use_id");
        foreach (var call in BlocksOf(shownLines, "tool_use"))
        {
            var result = resultsByCall.GetValueOrDefault(call.Text("id") ?? "");
            calls.RecordCall(call.Text("name"), call.Get("input"), result);
        }

        calls.activity.Todos.RemoveAll(todo => todo.Status == "deleted");
        return calls.activity;
    }

    private static IEnumerable<JsonElement> BlocksOf(IEnumerable<JsonElement> lines, string type) =>
        lines.SelectMany(line => line.Get("message").Items("content")).Where(block => block.Text("type") == type);

    private void RecordCall(string? tool, JsonElement input, JsonElement result)
    {
        var hasResult = result.Has("type");
        var hasFailed = result.IsTrue("is_error");
        switch (tool)
        {
            case "Edit" or "MultiEdit" or "Write" or "NotebookEdit" when !hasFailed:
                activity.RecordChange(input.Text("file_path") ?? input.Text("notebook_path"));
                break;
            case "Bash" or "PowerShell" when hasResult:
                activity.RecordCommand(input.Text("command"), hasFailed);
                break;
            case "TodoWrite":
                ReplaceTodos(input);
                break;
            case "TaskCreate":
                AddTodo(input, result);
                break;
            case "TaskUpdate":
                UpdateTodo(input);
                break;
        }
    }

    private void ReplaceTodos(JsonElement input)
    {
        var todos = input.Items("todos");
        activity.Todos = [.. todos.Select(todo => Todo.Of(todo.Text("content") ?? todo.Text(), todo.Text("status")))];
        todoNumbers = activity.Todos.ConvertAll(_ => "");
    }

    private void AddTodo(JsonElement input, JsonElement result)
    {
        var stated = TaskNumber().Match(result.Get("content").ContentTexts().JoinParagraphs());
        var nextNumber = $"{todoNumbers.Count + 1}";
        todoNumbers.Add(stated.Success ? stated.Value : nextNumber);
        activity.Todos.Add(Todo.Of(input.Text("subject"), Todo.Pending));
    }

    private void UpdateTodo(JsonElement input)
    {
        var index = todoNumbers.LastIndexOf(input.Get("taskId").ToString());
        if (index < 0)
        {
            return;
        }

        var old = activity.Todos[index];
        activity.Todos[index] = new Todo(input.Text("subject") ?? old.Text, input.Text("status") ?? old.Status);
    }

    // The 3 of "Task #3 created successfully".
    [GeneratedRegex("(?<=#)[0-9]+")]
    private static partial Regex TaskNumber();
}
