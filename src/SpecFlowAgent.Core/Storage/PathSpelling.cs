namespace SpecFlowAgent.Core.Storage;

/// <summary>Finds the one spelling under which a project knows a file that several paths may lead to.</summary>
internal static class PathSpelling
{
    /// <summary>The path relative to the project, with links followed, and in the case that the disk has.</summary>
    public static string Canonical(ProjectRoot root, string fullPath)
    {
        // On Windows "state.json::$DATA" is the file itself.
        var plain = OperatingSystem.IsWindows()
            ? fullPath.Replace("::$DATA", "", StringComparison.OrdinalIgnoreCase)
            : fullPath;
        var realRoot = SymbolicLinks.Resolve(root.Directory) ?? root.Directory;
        var relative = Path.GetRelativePath(realRoot, SymbolicLinks.Resolve(plain) ?? plain).Replace('\\', '/');
        if (!root.Contains(relative))
        {
            return root.RelativePath(fullPath);
        }

        var path = "";
        foreach (var name in relative.Split('/'))
        {
            path = ProjectPath.Join(path, SpellingIn(root.FullPath(path), name));
        }

        return path;
    }

    /// <summary>Whether the project's file system takes two names that differ only in case for one.</summary>
    public static bool IgnoresCase(ProjectRoot root) =>
        Directory.Exists(root.FullPath(root.SpecDir.ToUpperInvariant()));

    private static string SpellingIn(string folder, string name)
    {
        if (!Path.Exists(Path.Join(folder, name)))
        {
            return name;
        }

        var names = Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry)).ToList();
        var ignoringCase = names.Find(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));
        return names.Contains(name) ? name : ignoringCase ?? name;
    }
}
