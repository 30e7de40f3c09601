using System.Text;
using System.Xml;
using Microsoft.VisualStudio.SolutionPersistence.Model;
using Microsoft.VisualStudio.SolutionPersistence.Serializer;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>Lists the projects of solution files. Nothing is evaluated, so this is safe on anyone's code.</summary>
internal static class SolutionFiles
{
    private static readonly string[] TestPackagePrefixes =
    [
        "Microsoft.NET.Test.Sdk",
        "xunit",
        "NUnit",
        "MSTest",
        "TUnit",
    ];

    public static bool IsProject(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csproj" or ".fsproj" or ".vbproj";

    public static bool IsSolution(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".sln" or ".slnx" or ".slnf";

    public static bool IsFilter(string path) => path.EndsWith(".slnf", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The solutions in the root, failing that those one folder down; filters only if there is nothing else.
    /// </summary>
    public static List<string> Find(FileStore files)
    {
        var found = files.FilesIn("").FindAll(IsSolution);
        if (found.Count == 0)
        {
            found = FindOneFolderDown(files);
        }

        var withoutFilters = found.FindAll(path => !IsFilter(path));
        return withoutFilters.Count > 0 ? withoutFilters : found;
    }

    /// <summary>The C#, F# and Visual Basic projects that a solution or a solution filter lists.</summary>
    public static List<string> ProjectsIn(FileStore files, string solution)
    {
        if (IsFilter(solution))
        {
            return ReadFilter(files.Root, solution, new JsonFile(RequireFile(files, solution)));
        }

        var listed = ReadModel(files, solution).SolutionProjects.Select(project => project.FilePath);
        return ResolveProjects(files.Root, solution, listed);
    }

    /// <summary>The solution itself, or for a filter the one that it selects from.</summary>
    public static string WholeSolutionOf(FileStore files, string solution)
    {
        if (!IsFilter(solution))
        {
            return solution;
        }

        var filter = new JsonFile(RequireFile(files, solution));
        return Resolve(files.Root, solution, filter.GetString(filter.Root["solution"]?["path"]) ?? "");
    }

    public static SolutionModel ReadModel(FileStore files, string solution)
    {
        try
        {
            return Parse(solution, RequireFile(files, solution).Text);
        }
        catch (Exception error) when (error is SolutionException or XmlException or ArgumentException)
        {
            throw UnreadableSolution(solution, error);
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

    /// <summary>A guess from the project file's name and text, for when nothing may be evaluated.</summary>
    public static bool LooksLikeTests(FileStore files, string project)
    {
        var nameParts = Path.GetFileNameWithoutExtension(project).Split('.');
        if (
            nameParts.Any(part => part.EndsWith("Tests", StringComparison.OrdinalIgnoreCase))
            || nameParts[^1] is "Test" or "Specs"
        )
        {
            return true;
        }

        // A props file in the root is for all projects, so it names a test package only under some condition.
        var folders = ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(project)).Where(folder => folder.Length > 0);
        var paths = folders.Select(folder => $"{folder}/Directory.Build.props").Prepend(project);
        return paths.Select(files.TryReadText).OfType<string>().Any(NamesTestPackage);
    }

    private static bool NamesTestPackage(string text) =>
        TestPackagePrefixes.Any(prefix => text.Contains($"\"{prefix}", StringComparison.OrdinalIgnoreCase));

    private static List<string> FindOneFolderDown(FileStore files)
    {
        var folders = files.FoldersIn("").Where(folder => !folder.StartsWith('.') && folder != "node_modules");
        return [.. folders.SelectMany(files.FilesIn).Where(IsSolution)];
    }

    private static TextFile RequireFile(FileStore files, string solution) =>
        files.Read(solution)
        ?? throw SpecException.Unreadable("unreadable", "There is no such solution.", "Check the path.", solution);

    // A filter names its solution, and lists the projects relative to that.
    private static List<string> ReadFilter(ProjectRoot root, string filterPath, JsonFile filter)
    {
        var section = filter.Root["solution"];
        var solution = Resolve(root, filterPath, filter.GetString(section?["path"]) ?? "");
        return ResolveProjects(root, solution, filter.GetStrings(section?["projects"]));
    }

    private static SolutionModel Parse(string solution, string text)
    {
        // The text is handed over as UTF-8, so an XML declaration must not name another encoding.
        var utf8Text = text.Replace("utf-16", "utf-8", StringComparison.OrdinalIgnoreCase);
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(utf8Text));
        var isSlnx = solution.EndsWith(".slnx", StringComparison.OrdinalIgnoreCase);
        var opening = isSlnx
            ? SolutionSerializers.SlnXml.OpenAsync(stream, CancellationToken.None)
            : SolutionSerializers.SlnFileV12.OpenAsync(stream, CancellationToken.None);
        return opening.GetAwaiter().GetResult();
    }

    private static SpecException UnreadableSolution(string solution, Exception error)
    {
        var line = error switch
        {
            SolutionException inSolution => inSolution.Line,
            XmlException inXml => inXml.LineNumber,
            _ => null,
        };
        return SpecException.Unreadable(
            "solution",
            $"The solution cannot be read: {error.Message}",
            "Correct it; `dotnet sln list` must accept it.",
            solution,
            line ?? 1
        );
    }

    private static List<string> ResolveProjects(ProjectRoot root, string solution, IEnumerable<string> listed) =>
        [.. listed.Select(path => Resolve(root, solution, path)).Where(IsProject).Order(StringComparer.Ordinal)];

    /// <summary>Makes a path that is written in a file relative to the project root.</summary>
    public static string Resolve(ProjectRoot root, string writtenIn, string path)
    {
        var baseDirectory = root.FullPath(ProjectPath.FolderOf(writtenIn));
        return root.RelativePath(Path.GetFullPath(path.Replace('\\', '/'), baseDirectory));
    }
}
