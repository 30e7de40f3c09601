using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Cli.Commands.Options;

/// <summary><c>--affected</c> and <c>--since</c>.</summary>
internal sealed class AffectedOptions(string description)
{
    public Option<bool> Affected { get; } = Verb.Flag("--affected", description);

    public Option<string?> Since { get; } =
        Verb.Value("--since", "REF", "With --affected: count what was committed since this branch, tag or commit too");

    /// <summary>Null if neither option is given.</summary>
    public List<string>? ChangedFiles(CommandCall call)
    {
        var since = call.Get(Since);
        if (!call.Get(Affected) && since is null)
        {
            return null;
        }

        return AffectedProjects.ChangedFiles(call.Store.OpenWorkTree(), since);
    }
}
