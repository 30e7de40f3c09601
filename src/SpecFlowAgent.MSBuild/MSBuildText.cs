namespace SpecFlowAgent.MSBuild;

/// <summary>Converts lists and paths from how MSBuild writes them to how <c>spec</c> stores them.</summary>
internal static class MSBuildText
{
    /// <summary>The entries of a list such as "net8.0; net10.0".</summary>
    public static string[] SplitList(string list) =>
        list.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Resolves a path from a project file, which may have backslashes on any system.</summary>
    public static string FullPath(string path, string baseFolder) =>
        Path.GetFullPath(path.Replace('\\', '/'), baseFolder);

    /// <summary>A path relative to the project root, with forward slashes. The root itself is "".</summary>
    public static string RelativePath(string path)
    {
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, path).Replace('\\', '/');
        return relative == "." ? "" : relative;
    }
}
