using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Asks a program on the PATH for its version, which also shows whether it is installed.</summary>
internal static class ToolVersion
{
    private const int MaxLength = 100;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>The first line of its answer; a warning if it gives none; null if it is missing.</summary>
    public static Probe? Ask(ProjectStore store, string tool)
    {
        var argument = tool == "go" ? "version" : "--version";
        var request = ProcessRequest.OnPath(store.Context, tool, [argument], store.Root.Directory);
        var result = ProcessRunner.Run(store.Context, request with { TimeLimit = TimeLimit });
        if (result is ProcessResult.NotStarted)
        {
            return null;
        }

        // Not every program knows the option, so this does not fail.
        if (result is not ProcessResult.Succeeded succeeded)
        {
            return new Probe(CheckStatus.Warn, $"on the PATH, but `{tool} {argument}` fails or hangs");
        }

        var firstLine = (succeeded.Output + succeeded.Error).Trim().Split('\n')[0].Trim();
        return new Probe(CheckStatus.Pass, firstLine.Length == 0 ? "installed" : Words.Truncate(firstLine, MaxLength));
    }
}
