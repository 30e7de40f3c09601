namespace SpecFlowAgent.Core.Storage;

/// <summary>Where a user keeps what holds for all their projects.</summary>
internal static class UserFolder
{
    public static string Home(RunContext context) =>
        context.GetVariable("HOME")
        ?? context.GetVariable("USERPROFILE")
        ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>The folder as if it were a project's <c>.spec_system</c>, so it gets a lock and a journal.</summary>
    public static ProjectRoot Root(RunContext context)
    {
        var folder = context.GetVariable("SPEC_USER_DIR") ?? Path.Join(ConfigFolder(context), "spec");
        var fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        return ProjectRoot.FromSpecDir(fullPath);
    }

    private static string ConfigFolder(RunContext context)
    {
        if (context.GetVariable("XDG_CONFIG_HOME") is { } configHome)
        {
            return configHome;
        }

        if (OperatingSystem.IsWindows() && context.GetVariable("APPDATA") is { } appData)
        {
            return appData;
        }

        return Path.Join(Home(context), ".config");
    }
}
