using Microsoft.Build.Evaluation;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.MSBuild;

/// <summary>Copies what <c>spec</c> needs to know from MSBuild's model to an <see cref="EvaluatedProject"/>.</summary>
internal sealed class ProjectReader(DotNetInstallation dotnet)
{
    private static readonly string[] SettingNames =
    [
        "Nullable",
        "TreatWarningsAsErrors",
        "AnalysisLevel",
        "AnalysisMode",
        "EnforceCodeStyleInBuild",
        "LangVersion",
        "RollForward",
        "ManagePackageVersionsCentrally",
    ];

    private static readonly string[] VersionNames =
    [
        "Version",
        "PackageVersion",
        "AssemblyVersion",
        "FileVersion",
        "InformationalVersion",
    ];

    private static readonly string[] CompiledItemTypes = ["Compile", "CompileBefore", "CompileAfter"];

    private static readonly string[] OtherItemTypes =
    [
        "Content",
        "EmbeddedResource",
        "AdditionalFiles",
        "Page",
        "ApplicationDefinition",
        "Resource",
        "Protobuf",
        "EditorConfigFiles",
    ];

    private static readonly string[] TestPackages =
    [
        "Microsoft.NET.Test.Sdk",
        "xunit.v3",
        "xunit.v3.mtp-v1",
        "xunit.v3.mtp-v2",
        "TUnit",
        "MSTest",
        "MSTest.TestAdapter",
        "NUnit3TestAdapter",
        "xunit.runner.visualstudio",
    ];

    private readonly InputReader inputs = new(dotnet);
    private readonly PropertyLocator properties = new(dotnet);

    /// <summary>Items are gathered from all evaluations of the project; properties come from the last.</summary>
    public void ReadInto(EvaluatedProject result, List<Project> evaluations)
    {
        result.References = ReadItemPaths(evaluations, ["ProjectReference"]);
        result.Compiled = ReadItemPaths(evaluations, CompiledItemTypes);
        result.Items = PathsOf(evaluations.SelectMany(project => project.Items).Where(IsUsedItem));
        result.IdleItems = [.. ReadItemPaths(evaluations, ["None"]).Except(result.Items)];
        result.Pins =
        [
            .. evaluations.SelectMany(project => PackageReader.ReadPins(project, inputs.OwnFiles(project))).Distinct(),
        ];
        result.Packages = PackageReader.Read(evaluations);
        result.FrameworkReferences = ReadFrameworkReferences(evaluations);

        var last = evaluations[^1];
        result.OutputKind = last.GetPropertyValue("OutputType").ToLowerInvariant();
        result.Settings = ReadSettings(last);
        result.Version = properties.Locate(last, "Version") ?? properties.Locate(last, "VersionPrefix");

        ReadVersions(result, last);

        var hidden = evaluations.ConvertAll(project => new HiddenInputs(project, inputs.OwnFiles(project)));
        result.HasHiddenInputs = hidden.Exists(each => each.Exist());
        result.UsedProperties = [.. hidden.SelectMany(each => each.UsedProperties()).Distinct()];

        var inputFiles = evaluations.SelectMany(inputs.Files).Select(MSBuildText.RelativePath);
        var globFolders = evaluations.SelectMany(inputs.GlobFolders).Select(MSBuildText.RelativePath);
        result.Inputs = [.. result.Inputs.Union(inputFiles)];
        result.Folders = [.. result.Folders.Union(globFolders)];
        result.IsTest = IsTestProject(last, result.Packages);
    }

    private void ReadVersions(EvaluatedProject result, Project project)
    {
        foreach (var name in VersionNames)
        {
            result.VersionValues[name] = project.GetPropertyValue(name);
            if (properties.Locate(project, name) is { } definition)
            {
                result.VersionDefinitions[name] = definition;
            }
        }
    }

    /// <summary>
    /// An item of a type that the SDK builds with, or of any type if the project itself asks for a file.
    /// </summary>
    private bool IsUsedItem(ProjectItem item)
    {
        if (OtherItemTypes.Contains(item.ItemType) || item.GetMetadataValue("CopyToOutputDirectory").Length > 0)
        {
            return true;
        }

        var isOwn = !dotnet.Contains(item.Xml.ContainingProject.FullPath);
        return isOwn && item.ItemType is not ("Compile" or "ProjectReference") && File.Exists(FullPathOf(item));
    }

    private static string FullPathOf(ProjectItem item) =>
        MSBuildText.FullPath(item.EvaluatedInclude, item.Project.DirectoryPath);

    private List<string> ReadItemPaths(List<Project> evaluations, string[] itemTypes) =>
        PathsOf(evaluations.SelectMany(project => itemTypes.SelectMany(project.GetItems)));

    private List<string> PathsOf(IEnumerable<ProjectItem> items)
    {
        var ownPaths = items.Select(FullPathOf).Where(path => !dotnet.Contains(path)).Select(MSBuildText.RelativePath);
        return [.. ownPaths.Distinct().Order(StringComparer.Ordinal)];
    }

    private static List<string> ReadFrameworkReferences(List<Project> evaluations)
    {
        var items = evaluations.SelectMany(project => project.GetItems("FrameworkReference"));
        return [.. items.Select(item => item.EvaluatedInclude).Distinct()];
    }

    private static Dictionary<string, string> ReadSettings(Project project)
    {
        var namesWithValue = SettingNames.Where(name => project.GetPropertyValue(name).Length > 0);
        return namesWithValue.ToDictionary(name => name, project.GetPropertyValue);
    }

    private static bool IsTestProject(Project project, List<PackageReference> packages)
    {
        var stated = project.GetPropertyValue("IsTestProject");
        if (stated.Length > 0)
        {
            return stated.Equals("true", StringComparison.OrdinalIgnoreCase);
        }

        // Before a restore, the test SDK has not yet set its property.
        return project.GetPropertyValue("IsTestingPlatformApplication") == "true"
            || packages.Exists(package => TestPackages.Contains(package.Name, StringComparer.OrdinalIgnoreCase));
    }
}
