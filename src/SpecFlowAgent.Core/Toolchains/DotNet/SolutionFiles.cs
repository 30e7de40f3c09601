using System.Xml;
using Microsoft.VisualStudio.SolutionPersistence.Model;
using Microsoft.VisualStudio.SolutionPersistence.Serializer;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>Lists the projects of solution files. Nothing is evaluated, so this is safe on anyone's code.</summary>
internal static class SolutionFiles
{
    public static bool IsProject(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csproj" or ".fsproj" or ".vbproj";

    public static bool IsSolution(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".sln" or ".slnx" or ".slnf";

    /// <summary>The solutions in the root, failing that those one folder down; filters only if there is nothing else.</summary>
    public static List<string> Find(FileStore files)
    {
        var found = files.FilesIn("").FindAll(IsSolution) is { Count: > 0 } atRoot
            ? atRoot
            :
            [
                .. files
                    .FoldersIn("")
                    .Where(folder => folder[0] != '.' && folder != "node_modules")
                    .SelectMany(files.FilesIn)
                    .Where(IsSolution),
            ];
        return found.FindAll(path => !IsFilter(path)) is { Count: > 0 } whole ? whole : found;
    }

    public static List<string> ProjectsIn(FileStore files, string solution)
    {
        var file = files.Read(solution)
            ?? throw SpecException.Unreadable("unreadable", "There is no such solution.", "Check the path.", solution);
        if (IsFilter(solution))
        {
            var filter = new JsonFile(file);
            var parent = Resolve(files.Root, solution, filter.String(filter.Root["solution"]?["path"]) ?? "");
            return
            [
                .. filter
                    .Strings(filter.Root["solution"]?["projects"])
                    .Select(project => Resolve(files.Root, parent, project))
                    .Where(IsProject)
                    .Order(StringComparer.Ordinal),
            ];
        }

        try
        {
            using var stream = new MemoryStream(
                System.Text.Encoding.UTF8.GetBytes(
                    file.Text.Replace("utf-16", "utf-8", StringComparison.OrdinalIgnoreCase)
                )
            );
            var open = solution.EndsWith('x')
                ? SolutionSerializers.SlnXml.OpenAsync(stream, default)
                : SolutionSerializers.SlnFileV12.OpenAsync(stream, default);
            return
            [
                .. open.GetAwaiter()
                    .GetResult()
                    .SolutionProjects.Select(project => Resolve(files.Root, solution, project.FilePath))
                    .Where(IsProject)
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is SolutionException or XmlException or ArgumentException)
        {
            var line = (error as SolutionException)?.Line ?? (error as XmlException)?.LineNumber;
            throw SpecException.Unreadable(
                "solution",
                $"The solution cannot be read: {error.Message}",
                "Correct it; `dotnet sln list` must accept it.",
                solution,
                line ?? 1
            );
        }
    }

    /// <summary>As <see cref="ProjectsIn"/>, for callers that can do without a broken solution.</summary>
    public static List<string> TryProjectsIn(FileStore files, string solution)
    {
        try
        {
            return ProjectsIn(files, solution);
        }
        catch (SpecException)
        {
            return [];
        }
    }

    /// <summary>A guess from the project file's text, for when nothing may be evaluated.</summary>
    public static bool LooksLikeTests(FileStore files, string project) =>
        Path.GetFileNameWithoutExtension(project).Split('.')[^1] is var last
            && (last.EndsWith("Tests", StringComparison.OrdinalIgnoreCase) || last is "Test" or "Specs")
        || (
            files.TryReadText(project) is { } text
            && Array.Exists(["Microsoft.NET.Test.Sdk", "xunit", "NUnit", "MSTest", "TUnit"], marker =>
                text.Contains($"\"{marker}", StringComparison.OrdinalIgnoreCase)
            )
        );

    private static bool IsFilter(string path) => path.EndsWith(".slnf", StringComparison.OrdinalIgnoreCase);

    private static string Resolve(ProjectRoot root, string from, string path) =>
        root.RelativePath(Path.GetFullPath(path.Replace('\\', '/'), root.FullPath(ProjectPath.FolderOf(from))));
}
