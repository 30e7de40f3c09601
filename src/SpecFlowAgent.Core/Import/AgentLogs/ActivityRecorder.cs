using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Collects what an agent did while its log is read.</summary>
internal sealed class ActivityRecorder
{
    private readonly List<string> files = [];
    private readonly List<string> failed = [];

    public List<Todo> Todos { get; set; } = [];

    public void Changed(string? path) => files.AddRange(string.IsNullOrWhiteSpace(path) ? [] : [path.Trim()]);

    /// <summary>A command that passes later no longer counts as failed.</summary>
    public void Ran(string? command, bool hasFailed)
    {
        failed.RemoveAll(earlier => earlier == command);
        failed.AddRange(hasFailed && command is not null ? [command] : []);
    }

    public Conversation AddTo(Conversation chat, string? folder) =>
        chat with
        {
            Folder = folder,
            Activity = new(
                [.. files.Select(path => SecretScanner.Redact(Within(folder, path))).Distinct()],
                failed.ConvertAll(SecretScanner.Redact),
                Todos.ConvertAll(todo => todo with { Text = SecretScanner.Redact(todo.Text) }),
                chat.Messages.FindLast(message => message.IsUser) is { } last ? SecretScanner.Redact(last.Text) : null
            ),
        };

    // The log may come from another system, so its paths are only text here.
    private static string Within(string? folder, string path) =>
        (
            folder is { Length: > 1 }
            && path.Length > folder.Length
            && path.StartsWith(folder, StringComparison.Ordinal)
            && path[folder.Length] is '/' or '\\'
                ? path[(folder.Length + 1)..]
                : path
        ).Replace('\\', '/');
}
