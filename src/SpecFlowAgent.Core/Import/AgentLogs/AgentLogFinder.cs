using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>Finds the logs that an agent keeps of its work in this project.</summary>
internal static partial class AgentLogFinder
{
    public static readonly string[] Agents = ["claude", "codex", "roo"];

    private const int LongestFolderName = 200;

    /// <summary>Newest first.</summary>
    public static List<InputFile> Find(string agent, ProjectRoot root, RunContext context)
    {
        var home = UserFolder.Home(context);
        // Agents record the folder with its links resolved.
        string[] folders = [.. new[] { root.Directory, root.ResolveForWrite("") }.Distinct()];
        var (places, logs) = agent switch
        {
            "claude" => Claude(
                Path.Join(context.GetVariable("CLAUDE_CONFIG_DIR") ?? Path.Join(home, ".claude"), "projects"),
                folders
            ),
            "codex" => Codex(context.GetVariable("CODEX_HOME") ?? Path.Join(home, ".codex")),
            _ => Roo(home, context.GetVariable("APPDATA")),
        };

        List<InputFile> found =
        [
            .. from path in logs
            let about = Path.Join(Path.GetDirectoryName(path), "history_item.json")
            where
                FolderOf(File.Exists(about) ? about : path) is { } worked
                && Array.Exists(folders, folder => IsWithin(worked, folder))
            orderby File.GetLastWriteTimeUtc(path) descending, path descending
            select InputFile.At(path, path),
        ];
        return found.Count > 0
            ? found
            : throw SpecException.Refused(
                "no-logs",
                $"No {agent} log of this project is in {places}.",
                "If the log is elsewhere, name it: `spec import FILE`."
            );
    }

    // Different folders can get the same name, so the name only narrows the search.
    private static (string, IEnumerable<string>) Claude(string projects, string[] folders)
    {
        var names = Array.ConvertAll(folders, folder =>
            NotAlphanumeric().Replace(folder, "-") is var name ? name[..Math.Min(name.Length, LongestFolderName)] : ""
        );
        return (
            Path.Join(projects, names[^1]),
            (Directory.Exists(projects) ? Directory.GetDirectories(projects) : [])
                .Where(folder =>
                    Array.Exists(names, name =>
                        Path.GetFileName(folder).StartsWith(name, StringComparison.OrdinalIgnoreCase)
                    )
                )
                .SelectMany(folder => Directory.GetFiles(folder, "*.jsonl"))
                .Where(path => !Path.GetFileName(path).StartsWith("agent-", StringComparison.Ordinal))
        );
    }

    private static (string, IEnumerable<string>) Codex(string home) =>
        (
            home,
            Under(Path.Join(home, "sessions"), "rollout-*.jsonl*")
                .Concat(Under(Path.Join(home, "archived_sessions"), "rollout-*.jsonl*"))
        );

    private static (string, IEnumerable<string>) Roo(string home, string? appData) =>
        (
            "the editors' globalStorage folders",
            from config in new[]
            {
                Path.Join(home, ".config"),
                Path.Join(home, "Library", "Application Support"),
                appData,
                Path.Join(home, ".vscode-server"),
            }.OfType<string>()
            from editor in (string[])["Code", "Code - Insiders", "VSCodium", "Cursor", "data"]
            from extension in (string[])["rooveterinaryinc.roo-cline", "zoocodeorganization.zoo-code"]
            from path in Under(
                Path.Join(config, editor, "User", "globalStorage", extension, "tasks"),
                "api_conversation_history.json"
            )
            select path
        );

    private static string[] Under(string folder, string pattern) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, SearchOption.AllDirectories) : [];

    private static string? FolderOf(string path)
    {
        try
        {
            using var reader = new StreamReader(InputFile.At(path, path).OpenUtf8());
            var match = Enumerable
                .Range(0, 200)
                .Select(_ => WorkingFolder().Match(reader.ReadLine() ?? ""))
                .FirstOrDefault(each => each.Success);
            return match is null ? null : LooseJson.Parse($"\"{match.Groups["folder"].Value}\"").Text();
        }
        catch (SpecException)
        {
            // A damaged log of some other project must not stop the search.
            return null;
        }
    }

    private static bool IsWithin(string path, string folder) =>
        Path.IsPathRooted(path)
        && Path.GetRelativePath(folder, path) is var relative
        && relative.Split('/', '\\')[0] != ".."
        && !Path.IsPathRooted(relative);

    [GeneratedRegex("[^A-Za-z0-9]")]
    private static partial Regex NotAlphanumeric();

    [GeneratedRegex(
        """(?<!\\)"(cwd|workspace)"\s*:\s*"(?<folder>([^"\\]|\\.)*)"|Current Work(ing|space) Directory \((?<folder>[^"]+?)\) Files"""
    )]
    private static partial Regex WorkingFolder();
}
