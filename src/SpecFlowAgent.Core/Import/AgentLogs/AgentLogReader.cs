using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>
/// Pick this over <see cref="JsonLogReader"/> for an agent that keeps its logs in a known place, so that
/// <c>spec import --agent NAME</c> finds them.
/// </summary>
internal abstract class AgentLogReader : JsonLogReader
{
    /// <summary>The value of <c>--agent</c>.</summary>
    public abstract string AgentName { get; }

    /// <summary>The logs that may be of this project. <see cref="AgentLogFinder"/> keeps those that are.</summary>
    /// <param name="context">For the home folder and the environment.</param>
    /// <param name="projectFolders">The project's folder, and last the same with its links resolved.</param>
    public abstract LogSearch SearchLogs(RunContext context, List<string> projectFolders);

    protected static string[] FilesUnder(string folder, string pattern)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        return Directory.GetFiles(folder, pattern, SearchOption.AllDirectories);
    }
}
