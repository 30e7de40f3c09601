using System.Text.Json;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>What a set of hosts needs, by <see cref="InstalledContent"/> key, with as few copies as they can share.</summary>
internal sealed class HostFiles(FileStore files, RunContext context, List<AgentHost> hosts, bool withMcp = false)
{
    private string[] Launch => field ??= Launcher.For(files, context);

    /// <summary>Empty where a plain <c>spec</c> works.</summary>
    private string LaunchNote =>
        Launch is ["spec"] ? "" : $"{Skill.LaunchNote} `{string.Join(' ', Launch)}`, with its arguments after that.\n";

    public Dictionary<AgentHost, string> SkillFolders { get; } = Share(hosts, host => host.SkillFolders);

    public Dictionary<string, string> Wanted()
    {
        var wanted = SkillFolders
            .Values.Distinct()
            .SelectMany(folder =>
                EmbeddedFiles.List("skills").Select(path => ($"{folder}/{path}", WithLaunchNote(path)))
            )
            .ToDictionary();
        foreach (
            var (host, path) in Share(hosts, host => host.Id == "claude" ? [ClaudeInstructions()] : host.Instructions)
        )
        {
            var isOwnFile = path.Contains("/rules/", StringComparison.Ordinal);
            wanted.TryAdd(
                isOwnFile ? path : $"{path}#block",
                (isOwnFile ? host.RuleHeader : "")
                    + Instructions(SkillFolders[host])
                    + (LaunchNote.Length > 0 ? "\n" + LaunchNote : "")
            );
            foreach (
                var (key, text) in Commands(host)
                    .Concat(host.Settings.SelectMany(Entries))
                    .Concat(withMcp ? host.Mcp.SelectMany(Server) : [])
                    .Concat(host.ReadList is null ? [] : [($"{host.ReadList}#block", $"read: [{path}]\n")])
            )
            {
                wanted[key] = text;
            }
        }

        return wanted;
    }

    private static Dictionary<AgentHost, string> Share(List<AgentHost> hosts, Func<AgentHost, string[]> places)
    {
        var chosen = new Dictionary<AgentHost, string>();
        hosts.ForEach(host => chosen[host] = Array.Find(places(host), chosen.ContainsValue) ?? places(host)[0]);
        return chosen;
    }

    // Claude Code reads AGENTS.md only while there is no CLAUDE.md, so making one would hide it.
    private string ClaudeInstructions()
    {
        var slots = new InstalledContent(files);
        var (own, isShared) = (
            slots.Outside(AgentHost.Claude),
            slots.Outside(AgentHost.Shared).Length > 0 || hosts.Exists(host => host.Instructions[0] == AgentHost.Shared)
        );
        return
            isShared
            && (
                own.Length == 0
                || own.Contains($"@{AgentHost.Shared}", StringComparison.Ordinal)
                || files.Root.ResolveForWrite(AgentHost.Claude) == files.Root.ResolveForWrite(AgentHost.Shared)
            )
            ? AgentHost.Shared
            : AgentHost.Claude;
    }

    private string Instructions(string skills)
    {
        const string Methodology = "defaults/methodology.md";
        return SecretScanner.Redact(
            TemplateRenderer.Render(
                files,
                "prompts/instructions.md",
                new()
                {
                    ["spec_dir"] = files.Root.SpecDir,
                    ["skills"] = skills,
                    ["methodology"] = DefaultFiles.Own(files, Methodology)
                        ?? DefaultFiles.Replaced(new(UserFolder.Root(context)), Methodology),
                    ["stack"] = string.Join(
                        ", ",
                        StackDetection
                            .In(files, "")
                            .Select(found => found.Stack)
                            .Concat(WorkspaceDetection.Detect(files).Packages.Select(package => package.StackHint))
                            .Distinct()
                    ),
                    ["constraints"] = new MemoryFiles(files)
                        .Read()
                        .Where(item => item is { Kind: "constraint", Enabled: true })
                        .Select(item => Words.OneLine(item.Text))
                        .ToList(),
                }
            )
        );
    }

    private IEnumerable<(string Key, string Text)> Commands(AgentHost host) =>
        from skill in (host.TomlCommands is null ? [] : Skill.Names).Select(Skill.Named)
        select (
            $"{host.TomlCommands}/{skill.Name}.toml",
            $"description = {JsonEditor.Format(skill.Description)}\nprompt = '''\n{skill.LinkedTo(SkillFolders[host])}\n{LaunchNote}'''\n"
        );

    private string WithLaunchNote(string path) =>
        EmbeddedFiles.Read($"skills/{path}")
        + (LaunchNote.Length > 0 && ProjectPath.NameOf(path) == "SKILL.md" ? "\n" + LaunchNote : "");

    private IEnumerable<(string Key, string Text)> Server((string Path, string Key) list)
    {
        var arguments = JsonEditor.ArrayOf([.. Launch[1..], "mcp"]);
        if (list.Path.EndsWith(".toml", StringComparison.Ordinal))
        {
            // A second table of the same name would make the user's whole file invalid.
            var isTaken =
                new TomlFile(new InstalledContent(files).Outside(list.Path)).Table($"{list.Key}.spec") is not null;
            return isTaken
                ? []
                :
                [
                    (
                        $"{list.Path}#block",
                        $"[{list.Key}.spec]\ncommand = \"{Launch[0]}\"\nargs = {JsonEditor.Format(arguments, null)}\n"
                    ),
                ];
        }

        JsonObject entry = list.Key switch
        {
            "mcp" => new() { ["type"] = "local", ["command"] = JsonEditor.ArrayOf([.. Launch, "mcp"]) },
            "servers" => new()
            {
                ["type"] = "stdio",
                ["command"] = Launch[0],
                ["args"] = arguments,
            },
            _ => new() { ["command"] = Launch[0], ["args"] = arguments },
        };
        return [($"{list.Path}#{list.Key}#{InstalledContent.Member}", JsonEditor.Format(entry, null))];
    }

    private IEnumerable<(string Key, string Text)> Entries((string Path, string Entries) settings)
    {
        var ours = new JsonFile(
            TextFile.New(
                settings.Entries,
                TemplateRenderer
                    .Render(
                        files,
                        $"defaults/hosts/{settings.Entries}",
                        new() { ["spec_dir"] = files.Root.SpecDir.Replace(".", @"\\.", StringComparison.Ordinal) }
                    )
                    .Replace("\"spec hook ", $"\"{string.Join(' ', Launch)} hook ", StringComparison.Ordinal)
            )
        );
        var entries = Lists(ours.Root, "")
            .SelectMany(list => list.Span.Children.Select(entry => (list.Keys, Node: entry.ToNode())))
            .ToList();
        var theirs = new InstalledContent(files).Outside(settings.Path);
        if (
            settings.Path.EndsWith(".json", StringComparison.Ordinal)
            || theirs.Length == 0
            || theirs.TrimStart().StartsWith('{')
        )
        {
            return entries.Select(entry =>
                (
                    $"{settings.Path}#{entry.Keys}#{InstalledContent.IdOf(entry.Node)}",
                    JsonEditor.Format(entry.Node, null)
                )
            );
        }

        // The user's modes are YAML, where a JSON object is a valid list item.
        var indent = theirs
            .Split('\n')
            .Select(line =>
                line.IndexOf("- ", StringComparison.Ordinal) is var at && at == line.Length - line.TrimStart().Length
                    ? at
                    : -1
            )
            .FirstOrDefault(at => at >= 0, 2);
        return
        [
            (
                $"{settings.Path}#block",
                string.Concat(
                    entries.Select(entry => $"{new string(' ', indent)}- {JsonEditor.Format(entry.Node, null)}\n")
                )
            ),
        ];
    }

    private static IEnumerable<(string Keys, JsonSpan Span)> Lists(JsonSpan span, string keys) =>
        span.Kind == JsonValueKind.Array
            ? [(keys, span)]
            : span.Children.SelectMany(child => Lists(child, ProjectPath.Join(keys, child.Name ?? "")));
}
