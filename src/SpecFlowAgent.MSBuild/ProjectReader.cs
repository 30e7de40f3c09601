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

    private static readonly string[] CompiledItemTypes = ["Compile", "CompileBefore", "CompileAfter"];

    private static readonly string[] OtherItemTypes =
    [
        "None",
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
        result.Items = ReadItemPaths(evaluations, OtherItemTypes);
        result.Packages = PackageReader.Read(evaluations);
        result.FrameworkReferences = ReadFrameworkReferences(evaluations);

        var last = evaluations[^1];
        result.OutputKind = last.GetPropertyValue("OutputType").ToLowerInvariant();
        result.Settings = ReadSettings(last);
        result.Version = properties.Locate(last, "Version") ?? properties.Locate(last, "VersionPrefix");

        var inputFiles = evaluations.SelectMany(inputs.Files).Select(MSBuildText.RelativePath);
        var globFolders = evaluations.SelectMany(inputs.GlobFolders).Select(MSBuildText.RelativePath);
        result.Inputs = [.. result.Inputs.Union(inputFiles)];
        result.Folders = [.. result.Folders.Union(globFolders)];
        result.IsTest = IsTestProject(last, result.Packages);
    }

    private List<string> ReadItemPaths(List<Project> evaluations, string[] itemTypes)
    {
        var items = evaluations.SelectMany(project => itemTypes.SelectMany(project.GetItems));
        var fullPaths = items.Select(item => MSBuildText.FullPath(item.EvaluatedInclude, item.Project.DirectoryPath));
        var ownPaths = fullPaths.Where(path => !dotnet.Contains(path)).Select(MSBuildText.RelativePath);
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
