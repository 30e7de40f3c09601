namespace SpecFlowAgent.Core.Processes;

/// <summary>Chooses the shell for the project's own commands: <c>sh</c>, or <c>cmd</c> on Windows.</summary>
internal static class Shell
{
    private const string Sh = "/bin/sh";

    /// <summary>A command line for the shell to read.</summary>
    public static ProcessRequest Command(RunContext context, string commandLine, string directory)
    {
        if (OperatingSystem.IsWindows())
        {
            // With /s, cmd takes what is between the outer quotes as it stands.
            var cmd = Path.Combine(Environment.SystemDirectory, "cmd.exe");
            return new ProcessRequest(cmd, [], directory) { RawArguments = $"/d /s /c \"{commandLine}\"" };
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
        if (OperatingSystem.IsWindows())
        {
            return new ProcessRequest(path, arguments, directory);
        }

        return InOwnProcessGroup(context, ["-c", "exec \"$0\" \"$@\" 2>&1", path, .. arguments], directory);
    }

    // In a process group of its own, even a child whose parent is gone can be found and ended.
    private static ProcessRequest InOwnProcessGroup(RunContext context, string[] shellArguments, string directory)
    {
        if (ProgramLocator.Find(context, "setsid") is { } setsid)
        {
            return new ProcessRequest(setsid, [Sh, .. shellArguments], directory);
        }

        return new ProcessRequest(Sh, shellArguments, directory);
    }
}
