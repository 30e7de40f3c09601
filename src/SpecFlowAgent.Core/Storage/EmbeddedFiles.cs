using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>The skills, templates and schemas that are built into the tool.</summary>
internal static class EmbeddedFiles
{
    private static readonly SortedDictionary<string, string> ResourceNamesByPath = IndexResources();

    /// <summary>The paths below a folder, relative to it.</summary>
    public static List<string> List(string folder)
    {
        var prefix = folder + "/";
        var paths = ResourceNamesByPath.Keys.Where(path => path.StartsWith(prefix, StringComparison.Ordinal));
        return [.. paths.Select(path => path[prefix.Length..])];
    }

    public static string Read(string path)
    {
        var stream = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(ResourceNamesByPath[path]);
        using var reader = new StreamReader(stream ?? throw new FileNotFoundException(path));
        return SourceText.ToLf(reader.ReadToEnd());
    }

    private static SortedDictionary<string, string> IndexResources()
    {
        var namesByPath = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var name in typeof(EmbeddedFiles).Assembly.GetManifestResourceNames())
        {
            // A build on Windows puts backslashes into resource names.
            namesByPath.Add(name.Replace('\\', '/'), name);
        }

        return namesByPath;
    }
}
