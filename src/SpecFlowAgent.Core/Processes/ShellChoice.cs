namespace SpecFlowAgent.Core.Processes;

/// <summary>Which shell reads a command. Only Windows has a choice to make.</summary>
internal static class ShellChoice
{
    /// <summary>The shell of <c>Check:</c> lines, which must mean the same on every system.</summary>
    public static ShellKind ForChecks(RunContext context) => HasSh(context) ? ShellKind.Sh : ShellKind.Cmd;

    /// <summary>On Windows a gate runs in <c>cmd</c>, unless it is plainly written for <c>sh</c>.</summary>
    public static ShellKind ForGate(RunContext context, string command)
    {
        if (!OperatingSystem.IsWindows())
        {
            return ShellKind.Sh;
        }

        return IsWrittenForSh(command) && HasSh(context) ? ShellKind.Sh : ShellKind.Cmd;
    }

    public static bool IsWrittenForSh(string command) =>
        ShellSyntax.FindPosixSyntax(command) is not null && !ShellSyntax.HasCmdSyntax(command);

    /// <summary>The full path of the <c>sh.exe</c> of Git for Windows, or of another on the PATH.</summary>
    public static string? FindShOnWindows(RunContext context)
    {
        // The one in bin comes first: it puts Git's Unix tools on the PATH.
        string[] places = ["bin/sh.exe", "usr/bin/sh.exe"];
        var candidates = GitFolders(context).SelectMany(folder => places.Select(place => Path.Join(folder, place)));
        var ofGit = candidates.Select(Path.GetFullPath).FirstOrDefault(File.Exists);
        return ofGit ?? ProgramLocator.Find(context, "sh.exe");
    }

    private static bool HasSh(RunContext context) =>
        !OperatingSystem.IsWindows() || FindShOnWindows(context) is not null;

    /// <summary>Where Git may be installed: git.exe is in its cmd, bin or mingw64/bin folder.</summary>
    private static IEnumerable<string> GitFolders(RunContext context)
    {
        if (ProgramLocator.Find(context, "git") is { } git)
        {
            yield return Path.Join(git, "../..");
            yield return Path.Join(git, "../../..");
        }

        if (context.GetVariable("ProgramFiles") is { Length: > 0 } programFiles)
        {
            yield return Path.Join(programFiles, "Git");
        }

        if (context.GetVariable("LOCALAPPDATA") is { Length: > 0 } localAppData)
        {
            yield return Path.Join(localAppData, "Programs", "Git");
        }
    }
}
