using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Commands.Agents;

/// <summary><c>spec agents</c>: installs, lists and removes the skills for coding agents.</summary>
internal static class AgentsCommand
{
    public static Verb Build() =>
        new Verb("agents", "Install the skills for coding agents", "spec agents install claude")
            .With(BuildInstall(), BuildList(), BuildRemove())
            .ListsByDefault();

    public static void PrintInstalled(Printer printer, Installation installation)
    {
        foreach (var host in installation.Agents.Where(host => host.Installed))
        {
            var mcp = host.Mcp.Count > 0 ? $"; MCP server in {Words.CommaList(host.Mcp)}" : "";
            printer.Lines($"Skills for {host.Name}: {host.Skills}{mcp}");
        }

        printer.Lines(installation.Remarks, style: TextStyle.Yellow);
    }

    private static Verb BuildInstall()
    {
        var ids = string.Join(", ", AgentHost.Ids);
        var agents = Verb.Several("AGENT", $"Any of {ids}; by default those installed or found", isRequired: false);
        agents.CompletionSources.Add(AgentHost.Ids);
        var moreAgents = AgentOption();
        var mcp = Verb.Flag("--mcp", "Register `spec mcp` too, for every installed agent");
        return new Verb(
            "install",
            "Write or update the skills; files you have edited are kept",
            "spec agents install claude cursor"
        )
            .With(agents, moreAgents, mcp)
            .Writes(call => Install(call, [.. call.List(agents), .. call.List(moreAgents)], addMcp: call.Get(mcp)));
    }

    private static Verb BuildList() =>
        new Verb("list", "Show the agents and where their skills are", "spec agents list").Does(List);

    private static Verb BuildRemove()
    {
        var agents = Verb.Several("AGENT", "By default all", isRequired: false);
        var moreAgents = AgentOption();
        var mcp = Verb.Flag("--mcp", "Only take `spec mcp` out");
        return new Verb(
            "remove",
            "Remove what spec installed; files you have edited are kept",
            "spec agents remove cursor"
        )
            .With(agents, moreAgents, mcp)
            .Writes(call => Remove(call, [.. call.List(agents), .. call.List(moreAgents)], onlyMcp: call.Get(mcp)));
    }

    private static Option<string[]> AgentOption() => Verb.Values("--agent", "a,b", "The same, as `init` takes it");

    private static CommandOutcome Install(CommandCall call, List<string> ids, bool addMcp) =>
        call.Answer(AgentOperations.Install(call.Store, ids, addMcp), PrintInstalled);

    private static CommandOutcome List(CommandCall call) => call.Answer(AgentOperations.List(call.Store), PrintTable);

    private static CommandOutcome Remove(CommandCall call, List<string> ids, bool onlyMcp)
    {
        var written = AgentOperations.Remove(call.Store, ids, onlyMcp);
        return call.Answer<Installation>(written, (printer, _) => PrintRemoval(printer, written));
    }

    private static void PrintTable(Printer printer, Installation installation)
    {
        foreach (var host in installation.Agents)
        {
            var skills = host.Skills ?? "not installed";
            printer.Lines($"{host.Id, -9} {host.Name, -21} {skills}");
        }
    }

    private static void PrintRemoval(Printer printer, WriteResult<Installation> written)
    {
        printer.Line(written.Changes.Count > 0 ? "Removed." : "Nothing of that was installed.");
        PrintInstalled(printer, written.Result);
    }
}
