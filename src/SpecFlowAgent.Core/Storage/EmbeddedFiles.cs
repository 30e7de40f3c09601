using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>The skills, templates and schemas that are built into the tool.</summary>
internal static class EmbeddedFiles
{
    // A build on Windows puts backslashes into resource names.
    private static readonly SortedDictionary<string, string> Names = new(
        typeof(EmbeddedFiles).Assembly.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/')),
        StringComparer.Ordinal
    );

    /// <summary>The paths below a folder, relative to it.</summary>
    public static List<string> List(string folder) =>
        [
            .. Names
                .Keys.Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
                .Select(name => name[(folder.Length + 1)..]),
        ];

    public static string Read(string path)
    {
        using var reader = new StreamReader(
            typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(Names[path])
                ?? throw new FileNotFoundException(path)
        );
        return SourceText.WithLf(reader.ReadToEnd());
    }
}
