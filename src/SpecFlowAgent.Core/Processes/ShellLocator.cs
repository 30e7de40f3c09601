namespace SpecFlowAgent.Core.Processes;

/// <summary>Which shells there are. Only Windows may lack <c>sh</c>.</summary>
internal static class ShellLocator
{
    /// <summary>The full path of the <c>sh.exe</c> of Git for Windows, or of another on the PATH.</summary>
    public static string? FindShOnWindows(RunContext context)
    {
        // The one in bin comes first: it puts Git's Unix tools on the PATH.
        string[] places = ["bin/sh.exe", "usr/bin/sh.exe"];
        var candidates = GitFolders(context).SelectMany(folder => places.Select(place => Path.Join(folder, place)));
        var ofGit = candidates.Select(Path.GetFullPath).FirstOrDefault(File.Exists);
        return ofGit ?? ProgramLocator.Find(context, "sh.exe");
    }

    public static bool HasSh(RunContext context) =>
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
