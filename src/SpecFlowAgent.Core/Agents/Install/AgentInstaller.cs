using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>
/// Installs, updates and removes what the hosts need. <c>agents.json</c> holds the hash of everything as it was written,
/// which is how a later run tells ours from what the user has edited.
/// </summary>
internal sealed class AgentInstaller
{
    private readonly FileStore files;
    private readonly RunContext context;
    private readonly Dictionary<string, string> written;

    public AgentInstaller(FileStore files, RunContext context)
    {
        (this.files, this.context) = (files, context);
        var manifest = new JsonFile(
            files.Read(ManifestPath) ?? TextFile.New(ManifestPath, "{}"),
            fix: "Restore it from git, or delete it and run `spec agents install`."
        );
        Installed = AgentHost.All.FindAll(host => manifest.Strings(manifest.Root["agents"]).Contains(host.Id));
        WithMcp = manifest.Bool(manifest.Root["mcp"]) ?? false;
        written = manifest
            .Members(manifest.Root["files"])
            .ToDictionary(file => file.Name ?? "", file => manifest.String(file) ?? "");
    }

    public List<AgentHost> Installed { get; }

    /// <summary>Whether the hosts also get the MCP server. The choice is kept for later runs.</summary>
    public bool WithMcp { get; set; }

    /// <summary>Where a new skill goes so that an installed agent finds it.</summary>
    public string SkillFolder =>
        new HostFiles(files, context, Installed).SkillFolders.Values.FirstOrDefault() ?? ".agents/skills";

    private string ManifestPath => files.Root.SpecPath("agents.json");

    public Installation List() => Describe(new(files, context, Installed), []);

    /// <summary>Makes the files those of exactly these hosts.</summary>
    public Installation Stage(IEnumerable<AgentHost> chosen)
    {
        var hosts = AgentHost.All.FindAll(chosen.Contains);
        var plan = new HostFiles(files, context, hosts, WithMcp);
        var (wanted, hashes, remarks) = (plan.Wanted(), new JsonObject(), new List<string>());
        // What goes is taken out first, in case two keys lead to one file through a link.
        foreach (var key in written.Keys.Except(wanted.Keys).Concat(wanted.Keys))
        {
            if (Update(key, wanted.GetValueOrDefault(key), remarks) is { } hash)
            {
                hashes[key] = hash;
            }
        }

        if (hosts.Count > 0)
        {
            var manifest = new JsonEditor(files, ManifestPath);
            manifest.Set(["agents"], JsonEditor.ArrayOf(hosts.Select(host => host.Id)));
            manifest.Set(["mcp"], WithMcp);
            manifest.Set(["files"], hashes);
        }
        else
        {
            files.Delete(ManifestPath);
        }

        return Describe(
            plan,
            [
                .. remarks.Distinct(),
                .. hosts.Count > 0 ? Rivals() : [],
                .. hosts
                    .Where(host => WithMcp && host.Mcp.Length == 0)
                    .Select(host => $"{host.Name} has no project file for MCP servers; add `spec mcp` to it by hand."),
            ]
        );
    }

    /// <returns>The hash to remember for the slot.</returns>
    private string? Update(string key, string? text, List<string> remarks)
    {
        var (slots, path, was) = (new InstalledContent(files), key.Split('#')[0], written.GetValueOrDefault(key));
        try
        {
            var (now, next) = (HashOf(slots.Read(key)), HashOf(text));
            if (now is not null && now != was && now != next)
            {
                remarks.Add(
                    text is null
                        ? $"Kept what you edited in {path}, though spec no longer needs it."
                        : $"Kept your version of {path}. To get spec's, delete {(key == path ? "it" : "spec's part of it")} and run `spec agents install`."
                );
                return text is null ? null : was;
            }

            if (now != next)
            {
                slots.Write(key, text);
            }

            return next;
        }
        catch (SpecException error)
        {
            remarks.Add($"Left {path} as it is. {error.Message} {error.Fix}");
            return was;
        }
    }

    /// <summary>Apex's commands have the same names as ours, and tell the agent to edit the state by hand.</summary>
    private IEnumerable<string> Rivals() =>
        from folder in (string[])[".claude/commands", ".cursor/commands", ".roo/commands"]
        let same = Skill.Names.FindAll(name => files.Exists($"{folder}/{name}.md"))
        where same.Count > 0
        select $"{folder} has commands named like spec's skills ({Words.List(same, 5)}), probably Apex's, which edit state.json by hand. "
            + "In Claude Code the skill wins; in Roo the old command does. Delete them, and disable Apex's plugin, once your team has moved.";

    private Installation Describe(HostFiles plan, List<string> remarks) =>
        new(
            AgentHost.All.ConvertAll(host => new HostStatus(
                host.Id,
                host.Name,
                plan.SkillFolders.ContainsKey(host),
                plan.SkillFolders.GetValueOrDefault(host),
                [.. host.Mcp.Where(_ => WithMcp && plan.SkillFolders.ContainsKey(host)).Select(list => list.Path)]
            )),
            remarks
        );

    private static string? HashOf(string? text) => text is null ? null : Hash.Of(SourceText.WithLf(text))[..16];
}
