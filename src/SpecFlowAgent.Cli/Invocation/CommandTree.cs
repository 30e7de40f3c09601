using System.CommandLine;
using System.CommandLine.Help;
using SpecFlowAgent.Cli.Commands.Reports;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>Builds and parses the command line.</summary>
internal static class CommandTree
{
    public static ParseResult Parse(string[] args)
    {
        // An argument that starts with @ is text, not the name of a file of more arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        return Build(args).Parse(args, configuration);
    }

    /// <summary>
    /// As much of the command line as these arguments can reach: building the rest would slow every start.
    /// </summary>
    public static Verb Build(params string[] args)
    {
        var root = new Verb(
            "spec",
            "From a PRD through phases, sessions and tasks, with any coding agent. "
                + "The model thinks; spec keeps the books and runs the checks.",
            "spec init --example -C spec-example",
            "spec status"
        );
        root.Does(StatusCommand.Run).With(CommandCall.GlobalOptions());

        var asksForHelp = Array.Exists(args, arg => arg is "--help" or "-h" or "-?" or "/h" or "/?");
        var named = Array.Find(VerbCatalog.All, verb => verb.Name == args.FirstOrDefault());
        if (named is not null && !asksForHelp)
        {
            return root.With(named.Build());
        }

        return root.With([new HelpOption(), new VersionOption(), .. VerbCatalog.All.Select(verb => verb.Build())]);
    }
}
