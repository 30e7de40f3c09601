namespace SpecFlowAgent.Core.Storage;

/// <summary>Paths as the project stores them: relative to its root, with forward slashes. The root is "".</summary>
internal static class ProjectPath
{
    public static string Join(string folder, string name) => folder is "" or "." ? name : $"{folder}/{name}";

    /// <summary>Whether a path lies below a folder, at any depth.</summary>
    public static bool IsIn(string folder, string path) => path.StartsWith(Join(folder, ""), StringComparison.Ordinal);

    public static string NameOf(string path) => path[(path.LastIndexOf('/') + 1)..];

    public static string FolderOf(string path)
    {
        var lastSlash = path.LastIndexOf('/');
        return lastSlash < 0 ? "" : path[..lastSlash];
    }

    /// <summary>A path as a person typed it, without backslashes, a leading "./" or a closing slash.</summary>
    public static string Normalize(string path)
    {
        var clean = path.Replace('\\', '/').Trim().TrimEnd('/');
        return clean.StartsWith("./", StringComparison.Ordinal) ? clean[2..] : clean;
    }

    /// <summary>The folder itself, then each one above it, and last the root.</summary>
    public static IEnumerable<string> FoldersUpFrom(string folder)
    {
        while (folder.Length > 0)
        {
            yield return folder;
            folder = FolderOf(folder);
        }

        yield return "";
    }
}
