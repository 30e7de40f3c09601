using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Reads the log of a Claude Code session.</summary>
internal sealed partial class ClaudeCodeLogReader : AgentLogReader
{
    private const int MaxFolderNameLength = 200;

    public override string HintName => "Claude Code";

    public override string AgentName => "claude";

    public override LogSearch SearchLogs(RunContext context, List<string> projectFolders)
    {
        var defaultHome = Path.Join(UserFolder.Home(context), ".claude");
        var projects = Path.Join(context.GetVariable("CLAUDE_CONFIG_DIR") ?? defaultHome, "projects");
        var names = projectFolders.ConvertAll(LogFolderName);
        var place = Path.Join(projects, names[^1]);
        if (!Directory.Exists(projects))
        {
            return new LogSearch(place, []);
        }

        // Different folders can get the same name, so the name only narrows the search.
        var folders = Directory.GetDirectories(projects).Where(folder => StartsWithAny(folder, names));
        var logs = folders.SelectMany(folder => Directory.GetFiles(folder, "*.jsonl"));
        return new LogSearch(place, [.. logs.Where(path => !IsSubagentLog(path))]);
    }

    public override bool RecognizesZipMember(InputFile member) => JsonHead.HasKey(member, "parentUuid");

    public override bool Recognizes(JsonElement line) =>
        line.Has("parentUuid")
        || line.Has("sessionId")
        || (line.Text("type") is "user" or "assistant" && line.Get("message").Has("content"));

    public override IEnumerable<Conversation> Read(List<JsonElement> lines, ChatFile file)
    {
        var mainLines = lines.FindAll(IsOfMainConversation);
        var turns = ClaudeCodeTurns.Of(mainLines);
        var messages = turns.Select(ClaudeCodeTurns.ToMessage).OfType<Message>();
        var title = LastValue(lines, "customTitle") ?? LastValue(lines, "aiTitle") ?? LastValue(lines, "summary");
        var chat = Conversation.Of("claude-code", LastValue(lines, "sessionId"), title, messages);

        var activity = ClaudeCodeToolCalls.Record(turns.SelectMany(turn => turn), mainLines);
        var folder = lines.Find(line => line.Has("cwd")).Text("cwd");
        return [activity.AttachTo(chat, folder)];
    }

    /// <summary>Claude Code keeps the logs of "/home/ann/shop" in "-home-ann-shop".</summary>
    private static string LogFolderName(string projectFolder)
    {
        var name = NotAlphanumeric().Replace(projectFolder, "-");
        return name[..Math.Min(name.Length, MaxFolderNameLength)];
    }

    private static bool StartsWithAny(string folder, List<string> names) =>
        names.Exists(name => Path.GetFileName(folder).StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static bool IsSubagentLog(string path) =>
        Path.GetFileName(path).StartsWith("agent-", StringComparison.Ordinal);

    private static bool IsOfMainConversation(JsonElement line) =>
        !line.IsTrue("isSidechain")
        && line.Text("type") is "user" or "assistant" or "system" or "attachment" or "progress";

    private static string? LastValue(List<JsonElement> lines, string key) =>
        lines.FindLast(line => line.Text(key) is not null).Text(key);

    [GeneratedRegex("[^A-Za-z0-9]")]
    private static partial Regex NotAlphanumeric();
}
