using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>
/// The built-in guidance for agents, which a project can replace or extend with a file of the same path.
/// These are plain text, not templates.
/// </summary>
internal static class DefaultFiles
{
    /// <summary>The project's own text; null if it has none.</summary>
    public static string? ReadOverride(FileStore files, string path)
    {
        var file = files.Read(files.Root.SpecPath(path));
        return file is null ? null : SourceText.ToLf(file.Text).Trim();
    }

    /// <summary>The project's own text, or else the built-in one.</summary>
    public static string ReadOverrideOrBuiltIn(FileStore files, string path) =>
        ReadOverride(files, path) ?? ReadBuiltIn(path);

    /// <summary>The built-in text, followed by the project's own.</summary>
    public static string ReadBuiltInPlusOverride(FileStore files, string path) =>
        $"{ReadBuiltIn(path)}\n\n{ReadOverride(files, path)}".Trim();

    private static string ReadBuiltIn(string path) => EmbeddedFiles.Read(path).Trim();
}
