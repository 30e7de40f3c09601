namespace SpecFlowAgent.Core.Processes;

/// <summary>Finds installed programs.</summary>
internal static class ProgramLocator
{
    private static readonly string[] Extensions = OperatingSystem.IsWindows()
        ? [".exe", ".cmd", ".bat", ".com", ""]
        : [""];

    /// <summary>
    /// Looks on the PATH alone: the default search would first try the project's folder, which may be a stranger's.
    /// </summary>
    public static string? Find(RunContext context, string name)
    {
        var searchPath = context.GetVariable("PATH") ?? "";

        // Windows allows quotes around an entry.
        var folders = searchPath.Split(Path.PathSeparator).Select(entry => entry.Trim('"')).Where(Path.IsPathRooted);
        return folders
            .SelectMany(folder => Extensions.Select(extension => Path.Join(folder, name + extension)))
            .FirstOrDefault(IsExecutable);
    }

    private static bool IsExecutable(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        if (OperatingSystem.IsWindows())
        {
            return true;
        }

        return (File.GetUnixFileMode(path) & (UnixFileMode.UserExecute | UnixFileMode.OtherExecute)) != 0;
    }
}
