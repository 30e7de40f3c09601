namespace SpecFlowAgent.Core.Storage;

/// <summary>Where a user keeps what holds for all their projects.</summary>
internal static class UserFolder
{
    public static string Home(Surroundings world) =>
        world.Variable("HOME")
        ?? world.Variable("USERPROFILE")
        ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>Shaped like a project whose books are the folder itself, so that it gets the same lock and journal.</summary>
    public static ProjectRoot Root(Surroundings world)
    {
        var config = world.Variable("XDG_CONFIG_HOME")
            ?? (OperatingSystem.IsWindows() ? world.Variable("APPDATA") : null)
            ?? Path.Join(Home(world), ".config");
        var folder = Path.TrimEndingDirectorySeparator(
            Path.GetFullPath(world.Variable("SPEC_USER_DIR") ?? Path.Join(config, "spec"))
        );
        return new(Path.GetDirectoryName(folder) ?? folder, Path.GetFileName(folder));
    }
}
