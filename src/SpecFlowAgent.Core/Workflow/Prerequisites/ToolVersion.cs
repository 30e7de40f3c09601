using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Asks a program on the PATH for its version, which also shows whether it is installed.</summary>
internal static class ToolVersion
{
    private const int MaxLength = 100;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>The first line of its answer; "installed" if it starts but gives none; null if it is missing.</summary>
    public static string? Read(ProjectStore store, string tool)
    {
        var argument = tool == "go" ? "version" : "--version";
        var request = ProcessRequest.OnPath(store.Context, tool, [argument], store.Root.Directory);
        var result = ProcessRunner.Run(store.Context, request with { TimeLimit = TimeLimit });
        if (result is ProcessResult.NotStarted)
        {
            return null;
        }

        var answer = result is ProcessResult.Succeeded succeeded ? (succeeded.Output + succeeded.Error).Trim() : "";
        if (answer.Length == 0)
        {
            return "installed";
        }

        var firstLine = answer.Split('\n')[0].Trim();
        return Words.Truncate(firstLine, MaxLength);
    }
}
