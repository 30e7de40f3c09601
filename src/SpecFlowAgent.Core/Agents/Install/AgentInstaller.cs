using SpecFlowAgent.Core.Agents.Install.Content;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>Installs, updates and removes what the hosts need, and keeps whatever the user has edited.</summary>
internal sealed class AgentInstaller(FileStore files, RunContext context)
{
    private const int HashLength = 16;
    private const int MaxListedCommands = 5;

    private static readonly string[] CommandFolders = [".claude/commands", ".cursor/commands", ".roo/commands"];

    private readonly InstallManifest manifest = InstallManifest.Read(files);

    public List<AgentHost> Installed => manifest.Hosts;

    /// <summary>Whether the installed hosts also have the MCP server.</summary>
    public bool HasMcp => manifest.HasMcp;

    /// <summary>Where a new skill goes so that an installed agent finds it.</summary>
    public string SkillFolder => HostLocations.SkillFolders(Installed).Values.FirstOrDefault() ?? ".agents/skills";

    public Installation List() => new(Describe(Installed, HasMcp), Remarks: []);

    /// <summary>The installed hosts and the named ones; if that makes none, those that can be detected.</summary>
    public List<AgentHost> ChooseHosts(List<AgentHost> named)
    {
        var hosts = Installed.Union(named).ToList();
        return hosts.Count > 0 ? hosts : AgentHost.Detect(files, context);
    }

    /// <summary>Makes the files those of exactly these hosts. The choice of MCP is kept for later runs.</summary>
    public Installation Stage(IEnumerable<AgentHost> chosen, bool withMcp)
    {
        var hosts = AgentHost.All.FindAll(chosen.Contains);
        var wanted = new HostContent(files, context, hosts, withMcp).Build();
        var hashes = new Dictionary<ContentKey, string>();
        var remarks = new List<string>();

        // What goes is taken out first, in case two keys lead to one file through a link.
        var obsolete = manifest.Hashes.Keys.Except(wanted.Keys);
        foreach (var key in obsolete.Concat(wanted.Keys))
        {
            if (Update(key, wanted.GetValueOrDefault(key), remarks) is { } hash)
            {
                hashes[key] = hash;
            }
        }

        new InstallManifest(hosts, withMcp, hashes).Stage(files);
        return new Installation(Describe(hosts, withMcp), [.. remarks.Distinct(), .. Warnings(hosts, withMcp)]);
    }

    private static List<HostStatus> Describe(List<AgentHost> installed, bool withMcp)
    {
        var skillFolders = HostLocations.SkillFolders(installed);
        var statuses = new List<HostStatus>();
        foreach (var host in AgentHost.All)
        {
            var isInstalled = skillFolders.TryGetValue(host, out var skillFolder);
            var mcpPaths = new List<string>();
            if (isInstalled && withMcp)
            {
                mcpPaths.AddRange(host.McpFiles.Select(file => file.Path));
            }

            statuses.Add(new HostStatus(host.Id, host.Name, isInstalled, skillFolder, mcpPaths));
        }

        return statuses;
    }

    private static string? HashOf(string? text) =>
        text is null ? null : Hash.Sha256(SourceText.ToLf(text))[..HashLength];

    /// <summary>Puts the wanted text in place, or with null removes what is there, unless the user edited it.</summary>
    /// <returns>The hash to remember for the key, if any.</returns>
    private string? Update(ContentKey key, string? wanted, List<string> remarks)
    {
        var recordedHash = manifest.Hashes.GetValueOrDefault(key);
        try
        {
            var currentHash = HashOf(InstalledContent.Read(files, key));
            var wantedHash = HashOf(wanted);
            if (currentHash == wantedHash)
            {
                return wantedHash;
            }

            var isEdited = currentHash is not null && currentHash != recordedHash;
            if (!isEdited)
            {
                InstalledContent.Write(files, key, wanted);
                return wantedHash;
            }

            if (wanted is null)
            {
                remarks.Add($"Kept what you edited in {key.Path}, though spec no longer needs it.");
                return null;
            }

            var ours = key.Kind == ContentKind.WholeFile ? "it" : "spec's part of it";
            remarks.Add(
                $"Kept your version of {key.Path}. To get spec's, delete {ours} and run `spec agents install`."
            );
            return recordedHash;
        }
        catch (SpecException error)
        {
            remarks.Add($"Left {key.Path} as it is. {error.Message} {error.Fix}");
            return recordedHash;
        }
    }

    private List<string> Warnings(List<AgentHost> hosts, bool withMcp)
    {
        var warnings = new List<string>();
        if (hosts.Count > 0)
        {
            warnings.AddRange(CommandFolders.Select(WarnOfApexCommands).OfType<string>());
        }

        foreach (var host in hosts.Where(host => withMcp && host.McpFiles.Length == 0))
        {
            warnings.Add($"{host.Name} has no project file for MCP servers; add `spec mcp` to it by hand.");
        }

        return warnings;
    }

    /// <summary>Apex's commands have the same names as ours, and tell the agent to edit the state by hand.</summary>
    private string? WarnOfApexCommands(string folder)
    {
        var clashing = Skill.Names.FindAll(name => files.Exists($"{folder}/{name}.md"));
        if (clashing.Count == 0)
        {
            return null;
        }

        return $"{folder} has commands named like spec's skills ({Words.CommaList(clashing, MaxListedCommands)}), "
            + "probably Apex's, which edit state.json by hand. "
            + "In Claude Code the skill wins; in Roo the old command does. "
            + "Delete them, and disable Apex's plugin, once your team has moved.";
    }
}
