using SpecFlowAgent.Core.Agents.Install.Content;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>Chooses where each host's skills and instructions go, so that hosts share a copy where they can.</summary>
internal static class HostLocations
{
    public static Dictionary<AgentHost, string> SkillFolders(List<AgentHost> hosts) =>
        Choose(hosts, host => host.SkillFolders);

    public static Dictionary<AgentHost, string> InstructionFiles(FileStore files, List<AgentHost> hosts) =>
        Choose(hosts, host => InstructionCandidates(files, host, hosts));

    /// <summary>Each host's first candidate that an earlier host has chosen, or else its very first.</summary>
    private static Dictionary<AgentHost, string> Choose(List<AgentHost> hosts, Func<AgentHost, string[]> candidatesOf)
    {
        var chosen = new Dictionary<AgentHost, string>();
        foreach (var host in hosts)
        {
            var candidates = candidatesOf(host);
            chosen[host] = Array.Find(candidates, chosen.ContainsValue) ?? candidates[0];
        }

        return chosen;
    }

    private static string[] InstructionCandidates(FileStore files, AgentHost host, List<AgentHost> hosts)
    {
        if (host.InstructionFiles is [AgentHost.ClaudeFile] && ClaudeReadsAgentsFile(files, hosts))
        {
            return [AgentHost.AgentsFile];
        }

        return host.InstructionFiles;
    }

    // Claude Code reads AGENTS.md only while there is no CLAUDE.md, so making one would hide it.
    private static bool ClaudeReadsAgentsFile(FileStore files, List<AgentHost> hosts)
    {
        var claudeText = MarkedBlock.ReadOutside(files, AgentHost.ClaudeFile);
        var agentsText = MarkedBlock.ReadOutside(files, AgentHost.AgentsFile);
        var willBeWritten = hosts.Exists(host => host.InstructionFiles[0] == AgentHost.AgentsFile);
        if (agentsText.Length == 0 && !willBeWritten)
        {
            return false;
        }

        var importsAgentsFile = claudeText.Contains($"@{AgentHost.AgentsFile}", StringComparison.Ordinal);
        if (claudeText.Length == 0 || importsAgentsFile)
        {
            return true;
        }

        // One may be a link to the other.
        return files.Root.ResolveForWrite(AgentHost.ClaudeFile) == files.Root.ResolveForWrite(AgentHost.AgentsFile);
    }
}
