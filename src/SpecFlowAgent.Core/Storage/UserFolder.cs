namespace SpecFlowAgent.Core.Storage;

/// <summary>Where a user keeps what holds for all their projects.</summary>
internal static class UserFolder
{
    public static string Home(RunContext context) =>
        context.GetVariable("HOME")
        ?? context.GetVariable("USERPROFILE")
        ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>Shaped like a project whose books are the folder itself, so that it gets the same lock and journal.</summary>
    public static ProjectRoot Root(RunContext context)
    {
        var config = context.GetVariable("XDG_CONFIG_HOME")
            ?? (OperatingSystem.IsWindows() ? context.GetVariable("APPDATA") : null)
            ?? Path.Join(Home(context), ".config");
        var folder = Path.TrimEndingDirectorySeparator(
            Path.GetFullPath(context.GetVariable("SPEC_USER_DIR") ?? Path.Join(config, "spec"))
        );
        return new(Path.GetDirectoryName(folder) ?? folder, Path.GetFileName(folder));
    }
}
