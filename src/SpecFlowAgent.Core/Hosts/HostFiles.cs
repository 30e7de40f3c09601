using System.Text.Json;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Hosts;

/// <summary>What a set of hosts needs, by <see cref="Slots"/> key, with as few copies as they can share.</summary>
internal sealed class HostFiles(FileStore files, Surroundings world, List<Host> hosts, bool withMcp = false)
{
    private string[] Launch => field ??= Launcher.For(files, world);

    /// <summary>Empty where a plain <c>spec</c> works.</summary>
    private string LaunchNote =>
        Launch is ["spec"]
            ? ""
            : $"{Context.Skill.LaunchNote} `{string.Join(' ', Launch)}`, with its arguments after that.\n";

    public Dictionary<Host, string> SkillFolders { get; } = Share(hosts, host => host.SkillFolders);

    public Dictionary<string, string> Wanted()
    {
        var wanted = SkillFolders
            .Values.Distinct()
            .SelectMany(folder => Embedded.List("skills").Select(path => ($"{folder}/{path}", WithLaunchNote(path))))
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

    private static Dictionary<Host, string> Share(List<Host> hosts, Func<Host, string[]> places)
    {
        var chosen = new Dictionary<Host, string>();
        hosts.ForEach(host => chosen[host] = Array.Find(places(host), chosen.ContainsValue) ?? places(host)[0]);
        return chosen;
    }

    // Claude Code reads AGENTS.md only while there is no CLAUDE.md, so making one would hide it.
    private string ClaudeInstructions()
    {
        var slots = new Slots(files);
        var (own, isShared) = (
            slots.Outside(Host.Claude),
            slots.Outside(Host.Shared).Length > 0 || hosts.Exists(host => host.Instructions[0] == Host.Shared)
        );
        return
            isShared
            && (
                own.Length == 0
                || own.Contains($"@{Host.Shared}", StringComparison.Ordinal)
                || files.Root.Writable(Host.Claude) == files.Root.Writable(Host.Shared)
            )
            ? Host.Shared
            : Host.Claude;
    }

    private string Instructions(string skills)
    {
        const string Methodology = "defaults/methodology.md";
        return Secrets.Redact(
            Templates.Render(
                files,
                "prompts/instructions.md",
                new()
                {
                    ["spec_dir"] = files.Root.SpecDir,
                    ["skills"] = skills,
                    ["methodology"] = Defaults.Own(files, Methodology)
                        ?? Defaults.Replaced(new(UserFolder.Root(world)), Methodology),
                    ["stack"] = string.Join(
                        ", ",
                        Stacks
                            .In(files, "")
                            .Select(found => found.Stack)
                            .Concat(Workspaces.Detect(files).Packages.Select(package => package.StackHint))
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

    private IEnumerable<(string Key, string Text)> Commands(Host host) =>
        from skill in (host.TomlCommands is null ? [] : Context.Skill.Names).Select(Context.Skill.Named)
        select (
            $"{host.TomlCommands}/{skill.Name}.toml",
            $"description = {JsonEditor.Format(skill.Description)}\nprompt = '''\n{skill.LinkedTo(SkillFolders[host])}\n{LaunchNote}'''\n"
        );

    private string WithLaunchNote(string path) =>
        Embedded.Read($"skills/{path}")
        + (LaunchNote.Length > 0 && FileStore.NameOf(path) == "SKILL.md" ? "\n" + LaunchNote : "");

    private IEnumerable<(string Key, string Text)> Server((string Path, string Key) list)
    {
        var arguments = JsonEditor.ArrayOf([.. Launch[1..], "mcp"]);
        if (list.Path.EndsWith(".toml", StringComparison.Ordinal))
        {
            // A second table of the same name would make the user's whole file invalid.
            var isTaken = new Toml(new Slots(files).Outside(list.Path)).Table($"{list.Key}.spec") is not null;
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
        return [($"{list.Path}#{list.Key}#{Slots.Member}", JsonEditor.Format(entry, null))];
    }

    private IEnumerable<(string Key, string Text)> Entries((string Path, string Entries) settings)
    {
        var ours = new JsonFile(
            TextFile.New(
                settings.Entries,
                Templates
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
        var theirs = new Slots(files).Outside(settings.Path);
        if (
            settings.Path.EndsWith(".json", StringComparison.Ordinal)
            || theirs.Length == 0
            || theirs.TrimStart().StartsWith('{')
        )
        {
            return entries.Select(entry =>
                ($"{settings.Path}#{entry.Keys}#{Slots.IdOf(entry.Node)}", JsonEditor.Format(entry.Node, null))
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
            : span.Children.SelectMany(child => Lists(child, FileStore.Join(keys, child.Name ?? "")));
}
