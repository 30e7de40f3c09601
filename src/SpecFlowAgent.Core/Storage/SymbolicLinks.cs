namespace SpecFlowAgent.Core.Storage;

/// <summary>Finds where a path really leads, with every link in it followed. The path need not exist.</summary>
internal static class SymbolicLinks
{
    private const int MaxLinks = 40;

    /// <summary>The real path; null if the links go on for too long, as they do in a circle.</summary>
    public static string? Resolve(string fullPath) => Resolve(fullPath, linksFollowed: 0);

    private static string? Resolve(string path, int linksFollowed)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        if (linksFollowed > MaxLinks || Resolve(parent, linksFollowed) is not { } realParent)
        {
            return null;
        }

        var entry = Path.Combine(realParent, Path.GetFileName(path));
        if (new FileInfo(entry).LinkTarget is not { } target)
        {
            return Path.TrimEndingDirectorySeparator(entry);
        }

        var fullTarget = Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, realParent));
        return Resolve(fullTarget, linksFollowed + 1);
    }
}
