using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Cli.Commands.Setup;

/// <summary><c>spec completion</c>. Its scripts only hand the line back to spec, so they never go stale.</summary>
internal static class CompletionCommand
{
    public static Verb Build()
    {
        var shell = Verb.Optional("SHELL", "bash, zsh, fish or powershell");
        shell.AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        var line = Verb.Value("--line", "TEXT", "Print the words that can end this command line, as the scripts do");
        return new Verb(
            "completion",
            "Print a script that completes commands and options in your shell",
            "spec completion bash"
        )
            .With(shell, line)
            .Does(call => Answer(call.Optional(shell), call.Get(line)));
    }

    private static CommandOutcome Answer(string? shell, string? line)
    {
        if (shell is not null && line is null)
        {
            return CommandOutcome.Raw(EmbeddedFiles.Read($"defaults/completion/{shell}.txt"));
        }

        if (line is not null && shell is null)
        {
            return CommandOutcome.Raw(string.Concat(Complete(line).Select(word => word + "\n")));
        }

        throw SpecException.Usage(
            "Name a shell: bash, zsh, fish or powershell.",
            "For example, add this to ~/.bashrc: eval \"$(spec completion bash)\""
        );
    }

    private static IEnumerable<string> Complete(string line)
    {
        var programAndArguments = line.TrimStart().Split(' ', 2);
        var arguments = programAndArguments.ElementAtOrDefault(1) ?? "";
        var typed = arguments.Split(' ')[^1];
        var completions = CommandTree.Build().Parse(arguments).GetCompletions(arguments.Length);
        return completions.Select(item => item.Label).Where(word => IsOffered(word, typed)).Distinct();
    }

    // Options are offered only after a dash, so that the shell still completes file names.
    private static bool IsOffered(string word, string typed) =>
        word.StartsWith(typed, StringComparison.Ordinal)
        && !word.StartsWith('/')
        && word.StartsWith('-') == typed.StartsWith('-');
}
