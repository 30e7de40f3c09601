using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>Runs one command for any front end. Every failure comes back as an outcome.</summary>
internal static class CommandInvoker
{
    public static CommandOutcome Invoke(CommandCall call)
    {
        try
        {
            return Dispatch(call);
        }
        catch (Exception error) when (Explain(error, call) is { } failure)
        {
            return Fail(call, QuickHints.PointAt(call.QuickName, failure));
        }
    }

    public static CommandOutcome Fail(CommandCall call, SpecException error)
    {
        call.Terminal.Progress(null);
        if (call.Verb.OnError is { } onError)
        {
            return onError(call, error);
        }

        return new CommandOutcome(error.Exit, new ErrorValue(error));
    }

    /// <summary>An exception in a user's terms. Null lets a bug through with its stack trace, for SPEC_DEBUG.</summary>
    public static SpecException? Explain(Exception error, CommandCall call) =>
        error switch
        {
            SpecException known => known,
            OperationCanceledException => new SpecException(
                ExitCode.Interrupted,
                "interrupted",
                "Stopped; what was running has been ended.",
                "Run the command again."
            ),
            FileBusyException => new SpecException(ExitCode.BadInput, "io", error.Message, FileBusyException.Hint),
            IOException or UnauthorizedAccessException => new SpecException(
                ExitCode.BadInput,
                "io",
                error.Message,
                "Check the path, its permissions and the free disk space, then run the command again."
            ),
            _ when call.IsDebugging => null,
            _ => new SpecException(
                ExitCode.BadInput,
                "internal",
                $"This is a fault in spec: {error.GetType().Name}: {error.Message}",
                "Run it again with SPEC_DEBUG=1, and report what it prints."
            ),
        };

    private static CommandOutcome Dispatch(CommandCall call)
    {
        if (call.Parsed.Action is HelpAction)
        {
            return CommandOutcome.Raw(HelpText(call));
        }

        if (AsksForVersion(call.Parsed))
        {
            return CommandOutcome.Raw(ToolInfo.Version + "\n");
        }

        var verb = call.Verb;
        if (verb.Handler is null && call.Parsed.UnmatchedTokens.Count == 0)
        {
            var subcommands = string.Join(", ", verb.Subcommands.Select(command => command.Name));
            throw SpecException.Usage($"`{verb.FullName}` needs one of: {subcommands}.", HowToGetHelp(verb));
        }

        var error = UsageErrors.Describe(call.Parsed, call.Arguments);
        if (error is not null || verb.Handler is null)
        {
            throw SpecException.Usage(error ?? "", HowToGetHelp(verb));
        }

        return verb.Handler(call);
    }

    private static bool AsksForVersion(ParseResult parsed) =>
        parsed.RootCommandResult.Children.Any(child =>
            child is OptionResult { Option: VersionOption, Implicit: false }
        );

    private static string HelpText(CommandCall call)
    {
        using var text = new StringWriter { NewLine = "\n" };
        call.Parsed.Invoke(new InvocationConfiguration { Output = text, Error = call.Terminal.Error });
        text.WriteLine("Example:");
        foreach (var example in call.Verb.Examples)
        {
            text.WriteLine($"  {example}");
        }

        return text.ToString();
    }

    private static string HowToGetHelp(Verb verb)
    {
        var help = $"Run `{verb.FullName} --help`.";
        return verb.Parents.Any() ? $"{help} For example: {verb.Examples[0]}" : help;
    }
}
