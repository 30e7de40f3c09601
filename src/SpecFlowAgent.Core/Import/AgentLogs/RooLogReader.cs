using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Reads a Roo Code task, from the messages sent to the model or from those that were displayed.</summary>
internal sealed class RooLogReader : AgentLogReader
{
    private const string SentFileName = "api_conversation_history.json";
    private const string DisplayedFileName = "ui_messages.json";

    private static readonly string[] Editors = ["Code", "Code - Insiders", "VSCodium", "Cursor", "data"];
    private static readonly string[] Extensions = ["rooveterinaryinc.roo-cline", "zoocodeorganization.zoo-code"];

    public override string HintName => "Roo";

    public override string AgentName => "roo";

    /// <summary>The file beside a log that holds the task's id, title and workspace; null if there is none.</summary>
    public static string? FindTaskInfo(string logPath)
    {
        var path = Path.Join(Path.GetDirectoryName(logPath), "history_item.json");
        return File.Exists(path) ? path : null;
    }

    public override LogSearch SearchLogs(RunContext context, List<string> projectFolders)
    {
        var taskFolders =
            from settings in SettingsFolders(context)
            from editor in Editors
            from extension in Extensions
            select Path.Join(settings, editor, "User", "globalStorage", extension, "tasks");
        var logs = taskFolders.SelectMany(folder => FilesUnder(folder, SentFileName));
        return new LogSearch("the editors' globalStorage folders", [.. logs]);
    }

    public override IEnumerable<string> FindInFolder(ImportFolder folder) => folder.FilesNamed(SentFileName);

    // A task is in its folder twice, and must be read only once.
    public override IEnumerable<string> FindFallbackInFolder(ImportFolder folder) =>
        folder.FilesNamed(DisplayedFileName);

    public override bool Recognizes(JsonElement line)
    {
        var isSent = line.Has("role") && line.Has("content");
        var isDisplayed = line.Has("ts") && (line.Has("say") || line.Has("ask"));
        return isSent || isDisplayed;
    }

    public override IEnumerable<Conversation> Read(List<JsonElement> lines, ChatFile file)
    {
        var task = ReadTaskInfo(file.Input.FullPath);
        var activity = new ActivityRecorder();
        var wereSent = lines.Exists(line => line.Has("role"));
        var messages = wereSent ? new RooSentMessages(activity).Read(lines) : ReadDisplayed(lines, activity);
        var chat = Conversation.Of("roo-code", task.Text("id"), task.Text("task"), messages);
        return [activity.AttachTo(chat, task.Text("workspace"))];
    }

    private static IEnumerable<string> SettingsFolders(RunContext context)
    {
        var home = UserFolder.Home(context);
        string?[] folders =
        [
            Path.Join(home, ".config"),
            Path.Join(home, "Library", "Application Support"),
            context.GetVariable("APPDATA"),
            Path.Join(home, ".vscode-server"),
        ];
        return folders.OfType<string>();
    }

    private static JsonElement ReadTaskInfo(string? logPath)
    {
        if (logPath is null || FindTaskInfo(logPath) is not { } path)
        {
            return default;
        }

        return LooseJson.Parse(TextFile.Load(path, path).Text);
    }

    private static List<Message> ReadDisplayed(List<JsonElement> lines, ActivityRecorder activity)
    {
        List<Message> messages = [];
        foreach (var line in lines.Where(line => !line.IsTrue("partial")))
        {
            var kind = line.Text("say") ?? line.Text("ask");
            var text = line.Text("text") ?? "";
            var details = kind is "tool" or "followup" ? LooseJson.Parse(text) : default;
            RecordDisplayedTool(details, activity);
            if (kind is "text" or "user_feedback" or "completion_result" or "followup")
            {
                // The first text is the task, as the user typed it.
                var isUser = kind == "user_feedback" || messages.Count == 0;
                messages.Add(new Message(isUser, details.Text("question") ?? text));
            }
        }

        return messages;
    }

    private static void RecordDisplayedTool(JsonElement details, ActivityRecorder activity)
    {
        if (details.Text("tool") is "editedExistingFile" or "newFileCreated" or "appliedDiff")
        {
            activity.RecordChange(details.Text("path"));
        }

        if (details.Has("todos"))
        {
            var todos = details.Items("todos");
            activity.Todos = [.. todos.Select(todo => Todo.Of(todo.Text("content"), todo.Text("status")))];
        }
    }
}
