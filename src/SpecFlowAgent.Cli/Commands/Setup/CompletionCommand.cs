using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Cli.Commands.Setup;

/// <summary>Shell completion. The scripts only hand the line back to spec, so they never go out of date.</summary>
internal static class CompletionCommand
{
    public static Verb Build()
    {
        var shell = new Argument<string>("SHELL")
        {
            Description = "bash, zsh, fish or powershell",
            Arity = ArgumentArity.ZeroOrOne,
        }.AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        var line = Verb.Value("--line", "TEXT", "Print the words that can end this command line, as the scripts do");
        return new Verb(
            "completion",
            "Print a script that completes commands and options in your shell",
            "spec completion bash"
        )
            .With(shell, line)
            .Does(call =>
            {
                return CommandOutcome.Raw(
                    (call.Parsed.GetValue(shell), call.Get(line)) switch
                    {
                        ({ } name, null) => EmbeddedFiles.Read($"defaults/completion/{name}.txt"),
                        (null, { } typed) => string.Concat(
                            Complete(typed.TrimStart().Split(' ', 2) is [_, var rest] ? rest : "")
                                .Select(word => word + "\n")
                        ),
                        _ => throw SpecException.Usage(
                            "Name a shell: bash, zsh, fish or powershell.",
                            "For example, add this to ~/.bashrc: eval \"$(spec completion bash)\""
                        ),
                    }
                );
            });
    }

    private static IEnumerable<string> Complete(string arguments)
    {
        var last = arguments.Split(' ')[^1];
        // Options are offered only after a dash, so that the shell still completes file names.
        return CommandTree
            .Build()
            .Parse(arguments)
            .GetCompletions(arguments.Length)
            .Select(item => item.Label)
            .Where(word =>
                word.StartsWith(last, StringComparison.Ordinal)
                && !word.StartsWith('/')
                && word.StartsWith('-') == last.StartsWith('-')
            )
            .Distinct();
    }
}
