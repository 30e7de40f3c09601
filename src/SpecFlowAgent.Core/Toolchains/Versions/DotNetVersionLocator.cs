using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>
/// Finds where a .NET version is really defined: by evaluation where there is an SDK, else by reading the usual files.
/// </summary>
internal sealed partial class DotNetVersionLocator(FileStore files, ProjectGraph graph)
{
    private const string BuildProps = "Directory.Build.props";

    private static readonly string[] GitVersioningPackages = ["MinVer", "Nerdbank.GitVersioning", "GitVersion.MsBuild"];

    private readonly Dictionary<string, List<EvaluatedProject>> evaluatedByFolder = [];

    /// <summary>Why the projects could not be evaluated, once that has been tried.</summary>
    public string? EvaluationFailure { get; private set; }

    private List<string> MainSolutions => field ??= ProductSolutions.FindMain(files);

    /// <summary>The tool that derives the version from git, if one is in use.</summary>
    public string? FindGitVersioningTool(string folder)
    {
        if (ProjectFilesUnder(folder).Count == 0 && !files.Exists(BuildProps))
        {
            return null;
        }

        var inUse = GitVersioningPackages.Intersect(ReferencedPackages(folder), StringComparer.OrdinalIgnoreCase);
        if (inUse.FirstOrDefault() is { } package)
        {
            return package;
        }

        return files.Exists("GitVersion.yml") ? "GitVersion" : null;
    }

    public VersionLocation? Locate(string folder)
    {
        var location = FindCommonestDefinition(folder) is { } definition
            ? ReadValueAt(definition)
            : LikelyFiles(folder).Select(FindVersionElement).FirstOrDefault(found => found is not null);
        return location is null ? null : location with { DotNetProjects = ProjectFilesUnder(folder) };
    }

    /// <summary>The places where the product spells its <c>PackageVersion</c> out, with the same value.</summary>
    public List<VersionLocation> FindEqualPackageVersions(VersionLocation version)
    {
        var projects = graph.TryEvaluate(version.DotNetProjects ?? []);
        var users = projects.Where(project => project.Version is { } own && IsSamePlace(ReadValueAt(own), version));
        var definitions = users.Select(project => project.VersionDefinitions.GetValueOrDefault("PackageVersion"));
        var places = definitions.OfType<PropertyLocation>().Distinct().Select(ReadValueAt).OfType<VersionLocation>();
        return
        [
            .. places.Where(place =>
                place.Version == version.Version && !IsSamePlace(place, version) && files.Root.Contains(place.File)
            ),
        ];
    }

    private static bool IsSamePlace(VersionLocation? one, VersionLocation other) =>
        one?.File == other.File && one.Start == other.Start;

    private IEnumerable<string> ReferencedPackages(string folder)
    {
        var projects = EvaluateProjectsUnder(folder);
        if (projects.Count > 0)
        {
            return projects.SelectMany(project => project.Packages).Select(package => package.Name);
        }

        var texts = LikelyFiles(folder).Append("Directory.Packages.props").Select(ReadWithoutComments);
        return texts.SelectMany(text => PackageReferenceElement().Matches(text)).Select(match => match.Groups[1].Value);
    }

    /// <summary>
    /// Where most of the projects that no other references get their version from, or else most of the rest. In a tie,
    /// a shared file wins over a project file.
    /// </summary>
    private PropertyLocation? FindCommonestDefinition(string folder)
    {
        var projects = EvaluateProjectsUnder(folder).FindAll(project => !project.IsTest);
        var referenced = projects.SelectMany(project => project.References).ToHashSet();
        var ranked = projects
            .Where(project => project.Version is not null)
            .GroupBy(project => project.Version)
            .OrderByDescending(users => users.Count(project => !referenced.Contains(project.Path)))
            .ThenByDescending(users => users.Count())
            .ThenBy(users => SolutionFiles.IsProject(users.Key?.File ?? ""));
        return ranked.FirstOrDefault()?.Key;
    }

    private VersionLocation? ReadValueAt(PropertyLocation definition)
    {
        var text = ReadWithoutComments(definition.File);
        var lineStart = new SourceText(text).StartOf(definition.Line);
        var elementStart = Math.Min(text.Length, lineStart + definition.Column - 1);
        return VersionLocation.FromMatch(definition.File, ElementValue().Match(text, elementStart));
    }

    private VersionLocation? FindVersionElement(string path) =>
        VersionLocation.FromMatch(path, VersionElement().Match(ReadWithoutComments(path)));

    /// <summary>
    /// The product's projects in a folder: those of its main solutions if it has any, less the samples.
    /// </summary>
    private List<string> ProjectFilesUnder(string folder)
    {
        var own = graph.Paths.FindAll(path =>
            ProjectPath.IsIn(folder, path) && !ProductSolutions.IsForeign(files, path)
        );
        var listed = Narrow(own, path => graph.Solutions[path].Any(MainSolutions.Contains));
        return Narrow(listed, path => !SideFolder().IsMatch(path));
    }

    /// <summary>The paths that match, or all if none does.</summary>
    private static List<string> Narrow(List<string> paths, Predicate<string> match) =>
        paths.Exists(match) ? paths.FindAll(match) : paths;

    /// <summary>Only the projects that can be evaluated; without an SDK there are none.</summary>
    private List<EvaluatedProject> EvaluateProjectsUnder(string folder)
    {
        if (!evaluatedByFolder.TryGetValue(folder, out var projects))
        {
            projects = TryEvaluate(ProjectFilesUnder(folder)).FindAll(project => project.Error is null);
            evaluatedByFolder[folder] = projects;
        }

        return projects;
    }

    private List<EvaluatedProject> TryEvaluate(List<string> paths)
    {
        try
        {
            var projects = graph.Evaluate(paths);
            EvaluationFailure ??= projects.Find(project => project.Error is not null)?.Error;
            return projects;
        }
        catch (SpecException error) when (DotNetSdk.IsUnavailable(error))
        {
            EvaluationFailure = error.Message;
            return [];
        }
    }

    /// <summary>The files that may define the version. A lone project comes before the shared props files.</summary>
    private IEnumerable<string> LikelyFiles(string folder)
    {
        var projects = ProjectFilesUnder(folder).FindAll(path => !SolutionFiles.LooksLikeTests(files, path));
        var foldersAbove = projects.Select(ProjectPath.FolderOf).SelectMany(ProjectPath.FoldersUpFrom);
        var propsFiles = foldersAbove.Append(folder).Distinct().Select(above => ProjectPath.Join(above, BuildProps));
        return projects.Count == 1 ? projects.Concat(propsFiles) : propsFiles.Concat(projects);
    }

    /// <summary>The text with comments blanked out, so that positions still hold.</summary>
    private string ReadWithoutComments(string path)
    {
        var text = files.TryReadText(path) ?? "";
        return XmlComment().Replace(text, comment => BlankOut(comment.Value));
    }

    private static string BlankOut(string text) =>
        string.Concat(text.Select(character => character is '\r' or '\n' ? character : ' '));

    // The value of whichever element starts exactly where the search does.
    [GeneratedRegex(@"\G<[^>]*>\s*([^<\s]+)")]
    private static partial Regex ElementValue();

    // <Version>1.2.3 or <VersionPrefix>1.2.3, but only in a PropertyGroup: a package reference has a <Version> too.
    [GeneratedRegex(
        @"(?<=<PropertyGroup(?:(?!</PropertyGroup)[\s\S])*)"
            + @"<Version(?:Prefix)?(?:\s[^>]*)?>"
            + @"\s*([0-9][^<\s]*)"
    )]
    private static partial Regex VersionElement();

    // The name in <PackageReference Include="MinVer" />, or in a GlobalPackageReference
    [GeneratedRegex(@"PackageReference\s[^>]*?Include\s*=\s*""([^""]+)""")]
    private static partial Regex PackageReferenceElement();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex XmlComment();

    [GeneratedRegex("(^|/)(samples?|examples?|demos?|benchmarks?|playground)/", RegexOptions.IgnoreCase)]
    private static partial Regex SideFolder();
}
