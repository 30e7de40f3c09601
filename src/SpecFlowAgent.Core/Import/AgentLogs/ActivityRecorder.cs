using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Collects what an agent did while its log is read, and makes an <see cref="AgentActivity"/> of it.</summary>
internal sealed class ActivityRecorder
{
    private readonly List<string> changedFiles = [];
    private readonly List<string> failedCommands = [];

    /// <summary>The agent's to-do list as it last stood.</summary>
    public List<Todo> Todos { get; set; } = [];

    public void RecordChange(string? path)
    {
        if (!string.IsNullOrWhiteSpace(path))
        {
            changedFiles.Add(path.Trim());
        }
    }

    /// <summary>A command that passes later no longer counts as failed.</summary>
    public void RecordCommand(string? command, bool hasFailed)
    {
        if (command is null)
        {
            return;
        }

        failedCommands.Remove(command);
        if (hasFailed)
        {
            failedCommands.Add(command);
        }
    }

    /// <summary>The chat with this activity, redacted.</summary>
    /// <param name="chat">The log's messages.</param>
    /// <param name="folder">Where the agent worked. Paths within it become relative.</param>
    public Conversation AttachTo(Conversation chat, string? folder)
    {
        var files = changedFiles.Select(path => SecretScanner.Redact(Shorten(path, folder)));
        var lastRequest = chat.Messages.FindLast(message => message.IsUser);
        var activity = new AgentActivity(
            FilesChanged: [.. files.Distinct()],
            FailedCommands: failedCommands.ConvertAll(SecretScanner.Redact),
            Todos: Todos.ConvertAll(todo => todo with { Text = SecretScanner.Redact(todo.Text) }),
            LastRequest: lastRequest is null ? null : SecretScanner.Redact(lastRequest.Text)
        );
        return chat with { Folder = folder, Activity = activity };
    }

    // The log may come from another system, so its paths are only text here.
    private static string Shorten(string path, string? folder)
    {
        if (folder is { Length: > 1 } && IsBelow(path, folder))
        {
            path = path[(folder.Length + 1)..];
        }

        return path.Replace('\\', '/');
    }

    private static bool IsBelow(string path, string folder) =>
        path.StartsWith(folder + "/", StringComparison.Ordinal)
        || path.StartsWith(folder + "\\", StringComparison.Ordinal);
}
