using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>Finds where a .NET version is really defined: by evaluation where there is an SDK, else by reading the usual files.</summary>
internal sealed partial class DotNetVersion(FileStore files, ProjectGraph graph)
{
    private static readonly string[] FromGit = ["MinVer", "Nerdbank.GitVersioning", "GitVersion.MsBuild"];

    private readonly Dictionary<string, List<EvaluatedProject>> evaluated = [];

    /// <summary>The package that derives the version from git, if one is in use.</summary>
    public string? ManagedBy(string folder)
    {
        if (ProjectFiles(folder).Count == 0 && !files.Exists("Directory.Build.props"))
        {
            return null;
        }

        var referenced = Evaluated(folder) is { Count: > 0 } projects
            ? projects.SelectMany(project => project.Packages).Select(package => package.Name)
            : Candidates(folder)
                .Append("Directory.Packages.props")
                .SelectMany(path => Reference().Matches(Uncommented(path)).Select(match => match.Groups[1].Value));
        return FromGit.Intersect(referenced, StringComparer.OrdinalIgnoreCase).FirstOrDefault()
            ?? (files.Exists("GitVersion.yml") ? "GitVersion" : null);
    }

    public VersionLocation? Locate(string folder)
    {
        var definition = Evaluated(folder)
            .Where(project => !project.IsTest)
            .Select(project => project.Version)
            .OfType<PropertyLocation>()
            .GroupBy(location => location)
            .OrderByDescending(same => same.Count())
            .ThenBy(same => SolutionFiles.IsProject(same.Key.File))
            .FirstOrDefault()
            ?.Key;
        if (definition is not null)
        {
            var text = Uncommented(definition.File);
            return Place(
                definition.File,
                AnyElement()
                    .Match(
                        text,
                        Math.Min(text.Length, new SourceText(text).StartOf(definition.Line) + definition.Column - 1)
                    )
            );
        }

        return Candidates(folder)
            .Select(path => Place(path, VersionElement().Match(Uncommented(path))))
            .FirstOrDefault(place => place is not null);
    }

    private static VersionLocation? Place(string path, Match match) =>
        match.Success ? new(path, match.Groups[1].Index, match.Groups[1].Value) : null;

    private List<string> ProjectFiles(string folder) =>
        graph.Paths.FindAll(path => path.StartsWith(ProjectPath.Join(folder, ""), StringComparison.Ordinal));

    private List<EvaluatedProject> Evaluated(string folder) =>
        evaluated.GetValueOrDefault(folder)
        ?? (evaluated[folder] = graph.TryEvaluate(ProjectFiles(folder)).FindAll(project => project.Error is null));

    private IEnumerable<string> Candidates(string folder)
    {
        var projects = ProjectFiles(folder).FindAll(path => !SolutionFiles.LooksLikeTests(files, path));
        var props = projects
            .Select(ProjectPath.FolderOf)
            .SelectMany(ProjectPath.FoldersUpFrom)
            .Append(folder)
            .Distinct()
            .Select(above => ProjectPath.Join(above, "Directory.Build.props"));
        return projects.Count == 1 ? projects.Concat(props) : props.Concat(projects);
    }

    /// <summary>The text with comments blanked out, so that positions still hold.</summary>
    private string Uncommented(string path) =>
        Comment()
            .Replace(files.TryReadText(path) ?? "", comment =>
                string.Concat(comment.Value.Select(c => c is '\r' or '\n' ? c : ' '))
            );

    [GeneratedRegex(@"\G<[^>]*>\s*([^<\s]+)")]
    private static partial Regex AnyElement();

    [GeneratedRegex(
        @"(?<=<PropertyGroup(?:(?!</PropertyGroup)[\s\S])*)<Version(?:Prefix)?(?:\s[^>]*)?>\s*([0-9][^<\s]*)"
    )]
    private static partial Regex VersionElement();

    [GeneratedRegex(@"PackageReference\s[^>]*?Include\s*=\s*""([^""]+)""")]
    private static partial Regex Reference();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
