using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>The built-in guidance, and how a project's file of the same path changes it. These are plain text, not templates.</summary>
internal static class DefaultFiles
{
    public static string? Own(FileStore files, string path) =>
        files.Read(files.Root.SpecPath(path)) is { } file ? SourceText.WithLf(file.Text).Trim() : null;

    public static string Replaced(FileStore files, string path) => Own(files, path) ?? EmbeddedFiles.Read(path).Trim();

    public static string Appended(FileStore files, string path) =>
        $"{EmbeddedFiles.Read(path).Trim()}\n\n{Own(files, path)}".Trim();
}
