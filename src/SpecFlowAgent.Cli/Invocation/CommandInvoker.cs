using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using SpecFlowAgent.Cli.Commands;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>Builds the command line, runs one command, and turns every failure into a message and an exit code.</summary>
internal static class CommandInvoker
{
    public static int Run(string[] args, Terminal terminal, RunContext context)
    {
        args = args is ["help", .. var topic] ? [.. topic, "--help"] : args;
        var call = new CommandContext(Parse(args), terminal, context);
        try
        {
            return (int)Dispatch(call, args);
        }
        catch (SpecException error)
        {
            return (int)call.Fail(error);
        }
        catch (OperationCanceledException)
        {
            return (int)
                call.Fail(
                    new(
                        ExitCode.Interrupted,
                        "interrupted",
                        "Stopped; what was running has been ended.",
                        "Run the command again."
                    )
                );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return (int)
                call.Fail(
                    new(
                        ExitCode.BadInput,
                        "io",
                        error.Message,
                        "Check the path, its permissions and the free disk space, then run the command again."
                    )
                );
        }
        catch (Exception error) when (context.GetVariable("SPEC_DEBUG") is null)
        {
            return (int)
                call.Fail(
                    new(
                        ExitCode.BadInput,
                        "internal",
                        $"This is a fault in spec: {error.GetType().Name}: {error.Message}",
                        "Run it again with SPEC_DEBUG=1, and report what it prints."
                    )
                );
        }
        finally
        {
            terminal.Flush();
        }
    }

    // An argument that starts with @ is text, not the name of a file of more arguments.
    public static ParseResult Parse(string[] args) =>
        Build(args)
            .Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    /// <summary>The command line, or as much of it as these arguments can reach: building the rest would slow every start.</summary>
    public static Verb Build(params string[] args)
    {
        var root = new Verb(
            "spec",
            "From a PRD through phases, sessions and tasks, with any coding agent. The model thinks; spec keeps the books and runs the checks.",
            "spec init --example -C spec-example",
            "spec status"
        )
        {
            Handler = ReportCommands.ShowStatus,
        };
        var named = Array.Exists(args, arg => arg is "--help" or "-h" or "-?" or "/h" or "/?")
            ? null
            : Array.Find(VerbCatalog.All, verb => verb.Name == args.FirstOrDefault());
        return root.With([
            .. CommandContext.CommonOptions(),
            .. named is null
                ? [new HelpOption(), new VersionOption(), .. VerbCatalog.All.Select(verb => verb.Build())]
                : (Symbol[])[named.Build()],
        ]);
    }

    private static ExitCode Dispatch(CommandContext call, string[] args)
    {
        var parsed = call.Parsed;
        var verb = (Verb)parsed.CommandResult.Command;
        if (parsed.Action is HelpAction)
        {
            parsed.Invoke(new InvocationConfiguration { Output = call.Terminal.Out, Error = call.Terminal.Error });
            call.Terminal.Out.Write($"Example:\n{string.Concat(verb.Examples.Select(example => $"  {example}\n"))}");
            return ExitCode.Success;
        }

        if (
            parsed
                .RootCommandResult.Children.OfType<OptionResult>()
                .Any(result => result.Option is VersionOption && !result.Implicit)
        )
        {
            call.Terminal.Out.WriteLine(ToolInfo.Version);
            return ExitCode.Success;
        }

        var help = $"Run `{verb.FullName} --help`.{(verb.Parents.Any() ? $" For example: {verb.Examples[0]}" : "")}";
        if (verb.Handler is null && parsed.UnmatchedTokens.Count == 0)
        {
            throw SpecException.Usage(
                $"`{verb.FullName}` needs one of: {string.Join(", ", verb.Subcommands.Select(command => command.Name))}.",
                help
            );
        }

        var error = UsageErrors.Error(parsed, args);
        return error is null && verb.Handler is { } handler
            ? handler(call)
            : throw SpecException.Usage(error ?? "", help);
    }
}
