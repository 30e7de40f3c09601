using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Processes;

/// <summary>Makes the requests that run the project's own commands, and the agents' programs.</summary>
internal static class Shell
{
    public const string UnixShell = "/bin/sh";

    private const int MaxCmdLineLength = 8000;
    private const string CommandVariable = "SPEC_SHELL_COMMAND";

    // Git's sh takes any argument that starts with a slash for a path, and rewrites it.
    private const string MSBuildSwitches = "/p:;/property:;/t:;/target:;/v:;/m:;/bl;/nologo;/warnaserror;/restore";

    private static string Cmd => Path.Combine(Environment.SystemDirectory, "cmd.exe");

    /// <summary>A command line for the system's own shell: <c>sh</c>, or <c>cmd</c> on Windows.</summary>
    public static ProcessRequest Command(RunContext context, string commandLine, string directory)
    {
        var shell = OperatingSystem.IsWindows() ? ShellKind.Cmd : ShellKind.Sh;
        return Command(context, shell, commandLine, directory);
    }

    public static ProcessRequest Command(RunContext context, ShellKind shell, string commandLine, string directory)
    {
        if (shell == ShellKind.Cmd)
        {
            return InCmd(commandLine, directory);
        }

        if (OperatingSystem.IsWindows())
        {
            return InGitsShell(context, commandLine, directory);
        }

        return InOwnProcessGroup(context, ["-c", $"exec 2>&1\n{commandLine}"], directory);
    }

    /// <summary>A program that is run like a command line, but with arguments that no shell reads.</summary>
    public static ProcessRequest Program(
        RunContext context,
        string path,
        IReadOnlyList<string> arguments,
        string directory
    )
    {
        if (!OperatingSystem.IsWindows())
        {
            return InOwnProcessGroup(context, ["-c", "exec \"$0\" \"$@\" 2>&1", path, .. arguments], directory);
        }

        if (Path.GetExtension(path).ToLowerInvariant() is ".cmd" or ".bat")
        {
            return BatchFile(path, arguments, directory);
        }

        return new ProcessRequest(path, arguments, directory);
    }

    // With /s, cmd takes what is between the outer quotes as it stands.
    private static ProcessRequest InCmd(string commandLine, string directory) =>
        new(Cmd, [], directory) { RawArguments = $"/d /v:off /s /c \"{commandLine}\"" };

    /// <summary>The command goes in a variable, since this shell reads its arguments by rules of its own.</summary>
    private static ProcessRequest InGitsShell(RunContext context, string commandLine, string directory)
    {
        var script = $"exec 2>&1; eval \"${CommandVariable}\"";
        var request = new ProcessRequest(ShellLocator.FindShOnWindows(context), ["-c", script], directory);
        request.Variables[CommandVariable] = commandLine;
        request.Variables["MSYS2_ARG_CONV_EXCL"] = context.GetVariable("MSYS2_ARG_CONV_EXCL") ?? MSBuildSwitches;
        return request;
    }

    /// <summary>
    /// Windows starts a batch file, such as npm's claude.cmd, through cmd. Each word goes in a variable between
    /// quotes, where cmd gives no meaning to an ampersand or a percent sign.
    /// </summary>
    private static ProcessRequest BatchFile(string path, IReadOnlyList<string> arguments, string directory)
    {
        var variables = new Dictionary<string, string>();
        var words = new List<string>();
        foreach (var word in arguments.Prepend(path))
        {
            var name = $"SPEC_WORD_{words.Count}";
            variables[name] = QuoteForBatchFile(word);
            words.Add($"%{name}%");
        }

        if (variables.Values.Sum(word => word.Length + 1) > MaxCmdLineLength)
        {
            throw SpecException.Usage(
                $"The arguments for {Path.GetFileName(path)} exceed cmd's limit of {MaxCmdLineLength} characters.",
                "Put long gates in a script, or install the agent's own .exe, which has no such limit."
            );
        }

        return InCmd(string.Join(' ', words), directory) with
        {
            Variables = variables,
        };
    }

    private static string QuoteForBatchFile(string word)
    {
        // A doubled quote is a plain one to the program, and leaves cmd inside the quotes.
        var parts = Words.ToSingleLine(word).Split('"').Select(DoubleClosingBackslashes);
        return $"\"{string.Join("\"\"", parts)}\"";
    }

    // Before a quote, backslashes would escape it.
    private static string DoubleClosingBackslashes(string text) => text + text[text.TrimEnd('\\').Length..];

    // In a process group of its own, even a child whose parent is gone can be found and ended.
    private static ProcessRequest InOwnProcessGroup(RunContext context, string[] shellArguments, string directory)
    {
        if (ProgramLocator.Find(context, "setsid") is { } setsid)
        {
            return new ProcessRequest(setsid, [UnixShell, .. shellArguments], directory);
        }

        return new ProcessRequest(UnixShell, shellArguments, directory);
    }
}
