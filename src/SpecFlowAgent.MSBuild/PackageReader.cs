using Microsoft.Build.Construction;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Exceptions;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.MSBuild;

/// <summary>Lists the NuGet packages that a project asks for, without those that the SDK adds by itself.</summary>
internal static class PackageReader
{
    private static readonly string[] PinnedItemTypes =
    [
        "PackageReference",
        "PackageVersion",
        "GlobalPackageReference",
        "PackageDownload",
        "FrameworkReference",
        "Reference",
    ];

    private static readonly string[] PinMetadata =
    [
        "Version",
        "VersionOverride",
        "RuntimeFrameworkVersion",
        "HintPath",
    ];

    /// <summary>The packages of all evaluations of one project, sorted by name.</summary>
    public static List<PackageReference> Read(List<Project> evaluations)
    {
        var packages = evaluations.SelectMany(ReadPackages).Distinct();
        return [.. packages.OrderBy(package => package.Name, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>Each version that the project names of something else, whatever the conditions say.</summary>
    public static IEnumerable<string> ReadPins(Project project, List<ProjectRootElement> ownFiles)
    {
        var items = ownFiles.SelectMany(file => file.Items).Where(item => PinnedItemTypes.Contains(item.ItemType));
        foreach (var item in items)
        {
            var versions = item.Metadata.Where(each => PinMetadata.Contains(each.Name)).Select(each => each.Value);
            yield return Expand(project, $"{item.Include}{item.Update} {string.Join(' ', versions)}");
        }

        yield return $"The runtime {project.GetPropertyValue("RuntimeFrameworkVersion")}";
    }

    private static string Expand(Project project, string text)
    {
        try
        {
            return project.ExpandString(text);
        }
        catch (InvalidProjectFileException)
        {
            // Under a condition that does not hold, an expression need not be valid.
            return text;
        }
    }

    private static IEnumerable<PackageReference> ReadPackages(Project project)
    {
        var centralVersions = ReadCentralVersions(project);
        return project
            .GetItems("PackageReference")
            .Where(item => item.GetMetadataValue("IsImplicitlyDefined") != "true")
            .Select(item => new PackageReference(item.EvaluatedInclude, VersionOf(item, centralVersions)));
    }

    /// <summary>The versions of central package management, by package. Of two for one, the last wins.</summary>
    private static Dictionary<string, string> ReadCentralVersions(Project project)
    {
        var versions = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var item in project.GetItems("PackageVersion"))
        {
            versions[item.EvaluatedInclude] = item.GetMetadataValue("Version");
        }

        return versions;
    }

    private static string? VersionOf(ProjectItem reference, Dictionary<string, string> centralVersions)
    {
        string?[] byPrecedence =
        [
            reference.GetMetadataValue("VersionOverride"),
            reference.GetMetadataValue("Version"),
            centralVersions.GetValueOrDefault(reference.EvaluatedInclude),
        ];
        return byPrecedence.FirstOrDefault(version => !string.IsNullOrEmpty(version));
    }
}
