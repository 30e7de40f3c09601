using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>
/// The built-in guidance for agents, which a project can replace or extend with a file of the same path.
/// These are plain text, not templates.
/// </summary>
internal static class DefaultFiles
{
    /// <summary>The project's own text; null if it has none.</summary>
    public static string? Own(FileStore files, string path)
    {
        var file = files.Read(files.Root.SpecPath(path));
        return file is null ? null : SourceText.WithLf(file.Text).Trim();
    }

    /// <summary>The project's own text, or else the built-in one.</summary>
    public static string Replaced(FileStore files, string path) => Own(files, path) ?? ReadBuiltIn(path);

    /// <summary>The built-in text, followed by the project's own.</summary>
    public static string Appended(FileStore files, string path) => $"{ReadBuiltIn(path)}\n\n{Own(files, path)}".Trim();

    private static string ReadBuiltIn(string path) => EmbeddedFiles.Read(path).Trim();
}
