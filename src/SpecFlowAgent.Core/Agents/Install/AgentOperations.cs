using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>The operations behind <c>spec agents</c>.</summary>
internal static class AgentOperations
{
    public static Installation List(ProjectStore store) => new AgentInstaller(store.OpenFiles(), store.Context).List();

    /// <summary>Adds these hosts, and brings those that are already installed up to date.</summary>
    public static WriteResult<Installation> Install(ProjectStore store, List<string> ids, bool addMcp) =>
        store.Write("spec agents install", project =>
        {
            var installer = new AgentInstaller(project.Files, store.Context);
            var hosts = installer.ChooseHosts(ids.ConvertAll(AgentHost.Named));
            if (hosts.Count == 0)
            {
                throw AgentHost.UsageError("No coding agent was found.");
            }

            return installer.Stage(hosts, withMcp: installer.HasMcp || addMcp);
        });

    /// <summary>Removes these hosts, or all if none is named. With <c>onlyMcp</c> every host stays.</summary>
    public static WriteResult<Installation> Remove(ProjectStore store, List<string> ids, bool onlyMcp) =>
        store.Write("spec agents remove", project =>
        {
            var installer = new AgentInstaller(project.Files, store.Context);
            var named = ids.ConvertAll(AgentHost.Named);
            if (onlyMcp)
            {
                return installer.Stage(installer.Installed, withMcp: false);
            }

            var removed = named.Count > 0 ? named : installer.Installed;
            return installer.Stage(installer.Installed.Except(removed), installer.HasMcp);
        });
}
