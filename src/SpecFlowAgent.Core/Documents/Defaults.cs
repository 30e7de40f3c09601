using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Documents;

/// <summary>The built-in guidance, and how a project's file of the same path changes it. These are plain text, not templates.</summary>
internal static class Defaults
{
    public static string? Own(FileStore files, string path) =>
        files.Read(files.Root.Spec(path)) is { } file ? SourceText.WithLf(file.Text).Trim() : null;

    public static string Replaced(FileStore files, string path) => Own(files, path) ?? Embedded.Read(path).Trim();

    public static string Appended(FileStore files, string path) =>
        $"{Embedded.Read(path).Trim()}\n\n{Own(files, path)}".Trim();
}
