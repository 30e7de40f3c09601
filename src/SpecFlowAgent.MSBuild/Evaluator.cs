using System.Text.RegularExpressions;
using Microsoft.Build.Definition;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Evaluation.Context;
using Microsoft.Build.Exceptions;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.MSBuild;

/// <summary>Evaluates projects and runs no target. It names MSBuild's types, so it may only load after the SDK is registered.</summary>
internal sealed partial class Evaluator(string sdkPath) : IDisposable
{
    private static readonly string[] Settings =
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
    private static readonly string[] OtherItems =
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
    private static readonly string[] Inherited =
    [
        "Directory.Build.props",
        "Directory.Build.targets",
        "Directory.Packages.props",
        "global.json",
    ];

    private readonly ProjectCollection collection = new();
    private readonly EvaluationContext context = EvaluationContext.Create(EvaluationContext.SharingPolicy.Shared);
    private readonly string dotnetRoot =
        Path.GetFullPath(Path.Combine(sdkPath, "..", "..")) + Path.DirectorySeparatorChar;

    public static List<EvaluatedProject> EvaluateAll(string[] paths, string sdkPath)
    {
        using var evaluator = new Evaluator(sdkPath);
        return [.. paths.AsParallel().AsOrdered().Select(evaluator.Evaluate)];
    }

    public void Dispose() => collection.Dispose();

    private EvaluatedProject Evaluate(string path)
    {
        var full = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(full) ?? full;
        var result = new EvaluatedProject(Path.GetFileNameWithoutExtension(path), path)
        {
            Folders = [Relative(folder)],
        };
        result.Inputs =
        [
            path,
            .. Ancestors(folder).SelectMany(above => Inherited.Select(name => Relative(Path.Combine(above, name)))),
        ];
        var loaded = new List<Project>();
        try
        {
            loaded.Add(Load(full, null));
            var single = loaded[0].GetPropertyValue("TargetFramework");
            result.TargetFrameworks =
                single.Length > 0 ? [single] : [.. Split(loaded[0].GetPropertyValue("TargetFrameworks"))];
            // References and packages may hang on the framework, so each one is evaluated.
            loaded.AddRange(
                single.Length > 0 ? [] : result.TargetFrameworks.Select(framework => Load(full, framework))
            );
            Describe(result, loaded);
        }
        catch (Exception error)
            when (error is InvalidProjectFileException or IOException or UnauthorizedAccessException)
        {
            result.Error = error.Message;
            if (error is InvalidProjectFileException { ProjectFile.Length: > 0 } invalid)
            {
                result.Error =
                    $"{Relative(invalid.ProjectFile)}:{Math.Max(1, invalid.LineNumber)}: {invalid.BaseMessage}";
                // The cure may be to create a file that the message names.
                result.Inputs.AddRange(
                    QuotedPath()
                        .Matches(invalid.BaseMessage)
                        .Select(match => match.Groups[1].Value)
                        .Where(Path.IsPathRooted)
                        .Append(invalid.ProjectFile)
                        .Select(Relative)
                );
            }

            result.Error = result.Error.Replace(
                Environment.CurrentDirectory + Path.DirectorySeparatorChar,
                "",
                StringComparison.Ordinal
            );
        }

        loaded.ForEach(collection.UnloadProject);
        return result;
    }

    private Project Load(string path, string? framework) =>
        Project.FromFile(
            path,
            new ProjectOptions
            {
                ProjectCollection = collection,
                EvaluationContext = context,
                GlobalProperties = framework is null
                    ? []
                    : new Dictionary<string, string> { ["TargetFramework"] = framework },
            }
        );

    private void Describe(EvaluatedProject result, List<Project> loaded)
    {
        var project = loaded[^1];
        result.References = Paths(loaded, ["ProjectReference"]);
        result.Compiled = Paths(loaded, ["Compile", "CompileBefore", "CompileAfter"]);
        result.Items = Paths(loaded, OtherItems);
        result.Packages =
        [
            .. loaded
                .SelectMany(Packages)
                .Distinct()
                .OrderBy(package => package.Name, StringComparer.OrdinalIgnoreCase),
        ];
        result.FrameworkReferences =
        [
            .. loaded
                .SelectMany(each => each.GetItems("FrameworkReference"))
                .Select(item => item.EvaluatedInclude)
                .Distinct(),
        ];
        result.OutputKind = project.GetPropertyValue("OutputType").ToLowerInvariant();
        result.Settings = Settings
            .Where(name => project.GetPropertyValue(name).Length > 0)
            .ToDictionary(name => name, project.GetPropertyValue);
        result.Version = Definition(project, "Version") ?? Definition(project, "VersionPrefix");
        result.Inputs = [.. result.Inputs.Union(loaded.SelectMany(Inputs).Select(Relative))];
        result.Folders = [.. result.Folders.Union(loaded.SelectMany(GlobFolders).Select(Relative))];

        // Before a restore, the test SDK has not yet set its property.
        var stated = project.GetPropertyValue("IsTestProject");
        result.IsTest =
            stated.Length > 0
                ? stated.Equals("true", StringComparison.OrdinalIgnoreCase)
                : project.GetPropertyValue("IsTestingPlatformApplication") == "true"
                    || result.Packages.Exists(package =>
                        TestPackages.Contains(package.Name, StringComparer.OrdinalIgnoreCase)
                    );
    }

    private List<string> Paths(List<Project> loaded, string[] types) =>
        [
            .. loaded
                .SelectMany(project => types.SelectMany(project.GetItems))
                .Select(item => FullPath(item.EvaluatedInclude, item.Project.DirectoryPath))
                .Where(path => !IsSdk(path))
                .Select(Relative)
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    private static IEnumerable<PackageReference> Packages(Project project)
    {
        var central = project
            .GetItems("PackageVersion")
            .ToLookup(
                item => item.EvaluatedInclude,
                item => item.GetMetadataValue("Version"),
                StringComparer.OrdinalIgnoreCase
            );
        return project
            .GetItems("PackageReference")
            .Where(item => item.GetMetadataValue("IsImplicitlyDefined") != "true")
            .Select(item => new PackageReference(
                item.EvaluatedInclude,
                (
                    (string?[])
                        [
                            item.GetMetadataValue("VersionOverride"),
                            item.GetMetadataValue("Version"),
                            central[item.EvaluatedInclude].LastOrDefault(),
                        ]
                ).FirstOrDefault(version => version?.Length > 0)
            ));
    }

    /// <summary>Where the project's own files give a property its value, following <c>$(Other)</c> to the literal.</summary>
    private PropertyLocation? Definition(Project project, string name, int depth = 0)
    {
        var property = project.GetProperty(name);
        while (property?.Xml is { } element && IsSdk(element.Location.File))
        {
            property = property.Predecessor;
        }

        if (property?.Xml is not { } xml || depth > 8)
        {
            return null;
        }

        return LeadingProperty().Match(xml.Value) is { Success: true } other
            ? Definition(project, other.Groups[1].Value, depth + 1)
            : new(Relative(xml.Location.File), xml.Location.Line, xml.Location.Column);
    }

    private IEnumerable<string> Inputs(Project project)
    {
        var own = project
            .Imports.Select(import => import.ImportedProject)
            .Append(project.Xml)
            .Where(file => !IsSdk(file.FullPath))
            .ToList();
        // An import whose condition is false today may hold once its file exists.
        var possible = own.SelectMany(file =>
            file.Imports.Where(import => import.Sdk.Length == 0)
                .SelectMany(import =>
                    Split(
                            Expand(
                                project,
                                import.Project.Replace(
                                    "$(MSBuildThisFileDirectory)",
                                    file.DirectoryPath + "/",
                                    StringComparison.OrdinalIgnoreCase
                                )
                            )
                        )
                        .Select(target => FullPath(target, file.DirectoryPath))
                )
        );
        var restored = Path.Combine(
            project.GetPropertyValue("MSBuildProjectExtensionsPath"),
            Path.GetFileName(project.FullPath) + ".nuget.g.props"
        );
        return own.Select(file => file.FullPath)
            .Concat(possible)
            .Append(FullPath(restored, project.DirectoryPath))
            .Append(project.FullPath + ".user")
            .Where(path => !IsSdk(path));
    }

    /// <summary>The folders outside the project's own that an item's or an import's wildcard searches.</summary>
    private IEnumerable<string> GlobFolders(Project project) =>
        from file in project.Imports.Select(import => import.ImportedProject).Append(project.Xml)
        where !IsSdk(file.FullPath)
        from glob in file
            .Items.Select(item => (Text: item.Include, Base: project.DirectoryPath))
            .Concat(file.Imports.Select(import => (Text: import.Project, Base: file.DirectoryPath)))
        where glob.Text.Contains('*', StringComparison.Ordinal)
        from pattern in Split(
            Expand(
                project,
                glob.Text.Replace(
                    "$(MSBuildThisFileDirectory)",
                    file.DirectoryPath + "/",
                    StringComparison.OrdinalIgnoreCase
                )
            )
        )
        let folder = Path.GetDirectoryName(FullPath(pattern.Split('*')[0] + "x", glob.Base)) ?? ""
        where
            !Relative(folder).StartsWith("..", StringComparison.Ordinal)
            && !(folder + Path.DirectorySeparatorChar).StartsWith(
                project.DirectoryPath + Path.DirectorySeparatorChar,
                StringComparison.Ordinal
            )
        select folder;

    private static string Expand(Project project, string text)
    {
        try
        {
            return project.ExpandString(text);
        }
        catch (InvalidProjectFileException)
        {
            return "";
        }
    }

    private bool IsSdk(string path) => path.StartsWith(dotnetRoot, StringComparison.Ordinal);

    private static string[] Split(string list) =>
        list.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string FullPath(string path, string folder) => Path.GetFullPath(path.Replace('\\', '/'), folder);

    private static string Relative(string path) =>
        Path.GetRelativePath(Environment.CurrentDirectory, path).Replace('\\', '/') is var relative && relative != "."
            ? relative
            : "";

    private static IEnumerable<string> Ancestors(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    [GeneratedRegex(@"^\s*\$\((\w+)\)")]
    private static partial Regex LeadingProperty();

    [GeneratedRegex("\"([^\"]+)\"")]
    private static partial Regex QuotedPath();
}
