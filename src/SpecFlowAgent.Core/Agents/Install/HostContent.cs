using SpecFlowAgent.Core.Agents.Install.Content;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>Works out everything that a set of hosts needs in the project. It writes nothing.</summary>
internal sealed class HostContent(FileStore files, RunContext context, List<AgentHost> hosts, bool withMcp)
{
    private readonly Dictionary<AgentHost, string> skillFolders = HostLocations.SkillFolders(hosts);
    private readonly Dictionary<ContentKey, string> content = [];

    private string[] SpecCommand => field ??= Launcher.CommandFor(files, context);

    /// <summary>Tells the agent how to start spec. Empty where a plain <c>spec</c> works.</summary>
    private string LaunchNote
    {
        get
        {
            if (SpecCommand is ["spec"])
            {
                return "";
            }

            return $"{Skill.LaunchNote} `{string.Join(' ', SpecCommand)}`, with its arguments after that.\n";
        }
    }

    /// <summary>The text for each place, in the order in which they are to be written.</summary>
    public Dictionary<ContentKey, string> Build()
    {
        foreach (var folder in skillFolders.Values.Distinct())
        {
            AddSkills(folder);
        }

        foreach (var (host, instructionFile) in HostLocations.InstructionFiles(files, hosts))
        {
            AddInstructions(host, instructionFile);
            AddSlashCommands(host);
            AddSettings(host);
            AddMcpServer(host);
            AddIgnoreRules(host);
            if (host.ReadListFile is { } readList)
            {
                content[ContentKey.ForBlock(readList)] = $"read: [{instructionFile}]\n";
            }
        }

        return content;
    }

    private void AddSkills(string folder)
    {
        foreach (var path in EmbeddedFiles.List("skills"))
        {
            var text = EmbeddedFiles.Read($"skills/{path}");
            var isMainFile = ProjectPath.NameOf(path) == "SKILL.md";
            content[ContentKey.ForFile($"{folder}/{path}")] = isMainFile ? WithLaunchNote(text) : text;
        }
    }

    /// <summary>A rule file is ours alone; any other gets a block, from the first of the hosts that share it.</summary>
    private void AddInstructions(AgentHost host, string path)
    {
        var instructions = WithLaunchNote(AgentInstructions.Render(files, context, skillFolders[host]));
        if (path.Contains("/rules/", StringComparison.Ordinal))
        {
            content.TryAdd(ContentKey.ForFile(path), host.RuleHeader + instructions);
        }
        else
        {
            content.TryAdd(ContentKey.ForBlock(path), instructions);
        }
    }

    private void AddSlashCommands(AgentHost host)
    {
        if (host.TomlCommandFolder is not { } folder)
        {
            return;
        }

        foreach (var skill in Skill.Names.Select(Skill.Load))
        {
            var description = JsonFormatter.Format(skill.Description);
            var prompt = $"{skill.BodyWithLinksInto(skillFolders[host])}\n{LaunchNote}";
            var key = ContentKey.ForFile($"{folder}/{skill.Name}.toml");
            content[key] = $"description = {description}\nprompt = '''\n{prompt}'''\n";
        }
    }

    private void AddSettings(AgentHost host)
    {
        if (host.Settings is null)
        {
            return;
        }

        foreach (var item in SettingsContent.For(files, host.Settings, SpecCommand))
        {
            content[item.Key] = item.Text;
        }
    }

    private void AddMcpServer(AgentHost host)
    {
        if (!withMcp)
        {
            return;
        }

        foreach (var file in host.McpFiles)
        {
            if (McpContent.For(files, file, SpecCommand) is { } item)
            {
                content[item.Key] = item.Text;
            }
        }
    }

    /// <summary>Secrets, and the copies of files that spec keeps. The gates' logs stay readable.</summary>
    private void AddIgnoreRules(AgentHost host)
    {
        if (host.IgnoreFile is not { } path)
        {
            return;
        }

        var local = files.Root.LocalDir;
        string[] rules = [".env", ".env.local", ".env.*.local", $"/{local}/sessions/", $"/{local}/undo/"];
        content[ContentKey.ForBlock(path)] = string.Concat(rules.Select(rule => rule + "\n"));
    }

    private string WithLaunchNote(string text) => LaunchNote.Length == 0 ? text : text + "\n" + LaunchNote;
}
