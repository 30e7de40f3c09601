using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Finds the packages of a monorepo from its workspace files, without running anything.</summary>
internal static partial class WorkspaceDetection
{
    private static readonly string[] UsualFolders = ["apps/*", "packages/*", "libs/*"];

    public static MonorepoDetection Detect(FileStore files)
    {
        var found = All(files).ToList();
        return new(
            found.Count > 0,
            found.FirstOrDefault()?.Indicator,
            Describe(files, found.SelectMany(workspace => workspace.Folders))
        );
    }

    /// <summary>For a monorepo that no workspace file describes: the folders, one or two levels down, that have a manifest.</summary>
    public static List<DetectedPackage> Loose(FileStore files) => Describe(files, Expand(files, ["*", "*/*"]));

    public static IEnumerable<Workspace> All(FileStore files)
    {
        if (JavaScript(files) is var (indicator, globs))
        {
            yield return new(indicator, StackDetection.PackageManager(files), Expand(files, globs));
        }

        if (TomlFile.Read(files, "Cargo.toml") is { } cargo && cargo.Table("workspace") is not null)
        {
            yield return new(
                "Cargo.toml workspace",
                "cargo",
                Expand(
                    files,
                    [
                        .. cargo.Strings("workspace", "members"),
                        .. cargo.Strings("workspace", "exclude").Select(glob => "!" + glob),
                    ]
                )
            );
        }

        if (files.TryReadText("go.work") is { } goWork)
        {
            var uses = GoUse()
                .Matches(GoComment().Replace(goWork, ""))
                .SelectMany(use =>
                    use.Groups[1].Value.Split([' ', '\t', '\r', '\n', '"'], StringSplitOptions.RemoveEmptyEntries)
                );
            yield return new("go.work", "go", Expand(files, [.. uses]));
        }

        // One application with its tests is not a monorepo.
        foreach (var solution in SolutionFiles.Find(files))
        {
            if (DotNetFolders(files, solution) is { Count: > 1 } folders)
            {
                yield return new(solution, "dotnet", folders);
            }
        }
    }

    private static List<DetectedPackage> Describe(FileStore files, IEnumerable<string> folders) =>
        [
            .. folders
                .Distinct()
                .Order(StringComparer.Ordinal)
                .Select(folder => new DetectedPackage(
                    ProjectPath.NameOf(folder),
                    folder,
                    StackDetection.Of(files, folder)
                )),
        ];

    private static List<string> DotNetFolders(FileStore files, string solution) =>
        [
            .. SolutionFiles
                .TryProjectsIn(files, solution)
                .Where(project => files.Root.Contains(project) && !SolutionFiles.LooksLikeTests(files, project))
                .Select(ProjectPath.FolderOf)
                .Where(folder => folder.Length > 0)
                .Distinct(),
        ];

    private static (string Indicator, List<string> Globs)? JavaScript(FileStore files)
    {
        if (files.TryReadText("pnpm-workspace.yaml") is { } yaml && PnpmGlobs(yaml) is { Count: > 0 } pnpm)
        {
            return ("pnpm-workspace.yaml", pnpm);
        }

        if (JsonFile.TryRead(files, "package.json")?.Root["workspaces"] is { } workspaces)
        {
            return ("package.json workspaces", Strings(workspaces["packages"] ?? workspaces));
        }

        var lerna = Strings(JsonFile.TryRead(files, "lerna.json")?.Root["packages"]);
        return Array.Find(["turbo.json", "nx.json", "lerna.json"], files.Exists) is { } runner
            ? (runner, lerna.Count > 0 ? lerna : [.. UsualFolders])
            : null;
    }

    private static List<string> Strings(JsonSpan? list) =>
        [.. list?.Children.Select(item => item.String).OfType<string>() ?? []];

    private static List<string> PnpmGlobs(string text)
    {
        try
        {
            var yaml = new YamlStream();
            yaml.Load(new StringReader(text));
            return
                yaml.Documents is [{ RootNode: YamlMappingNode map }, ..]
                && map.Children.TryGetValue("packages", out var node)
                && node is YamlSequenceNode list
                ? [.. list.OfType<YamlScalarNode>().Select(item => item.Value).OfType<string>()]
                : [];
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            return [];
        }
    }

    private static List<string> Expand(FileStore files, List<string> globs)
    {
        var wanted = globs
            .Where(glob => !glob.StartsWith('!'))
            .Select(ProjectPath.Normalize)
            .Where(glob => glob is not ("" or ".") && files.Root.Contains(glob.Split('*')[0]));
        var excluded = new Matcher(StringComparison.Ordinal);
        excluded.AddIncludePatterns(
            globs
                .Where(glob => glob.StartsWith('!') && !glob.Contains("..", StringComparison.Ordinal))
                .Select(glob => ProjectPath.Normalize(glob[1..]) + "/**")
        );
        return
        [
            .. wanted
                .SelectMany(glob => Folders(files, "", glob.Split('/'), 8))
                .Where(folder =>
                    !excluded.Match($"{folder}/manifest").HasMatches
                    && (StackDetection.In(files, folder).Count > 0 || files.Exists($"{folder}/project.json"))
                ),
        ];
    }

    private static IEnumerable<string> Folders(FileStore files, string folder, string[] parts, int depth)
    {
        if (parts is not [var part, .. var rest] || depth == 0)
        {
            return [folder];
        }

        var children = files
            .FoldersIn(folder)
            .Where(child => ProjectPath.NameOf(child) is not ("node_modules" or ['.', ..]));
        return part == "**"
            ? Folders(files, folder, rest, depth)
                .Concat(children.SelectMany(child => Folders(files, child, parts, depth - 1)))
            : children
                .Where(child =>
                    System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(
                        part,
                        ProjectPath.NameOf(child),
                        ignoreCase: false
                    )
                )
                .SelectMany(child => Folders(files, child, rest, depth));
    }

    [GeneratedRegex(@"^\s*use\s*(?:\((?<1>[^)]*)\)|\s(?<1>\S+))", RegexOptions.Multiline)]
    private static partial Regex GoUse();

    [GeneratedRegex("//.*")]
    private static partial Regex GoComment();
}
