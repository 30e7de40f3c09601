using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Reads the workspace that pnpm, <c>package.json</c>, or a task runner such as Turborepo defines.</summary>
internal static class JavaScriptWorkspace
{
    private const string PnpmFile = "pnpm-workspace.yaml";

    private static readonly string[] TaskRunnerFiles = ["turbo.json", "nx.json", "lerna.json"];
    private static readonly string[] DefaultGlobs = ["apps/*", "packages/*", "libs/*"];

    public static Workspace? Find(FileStore files)
    {
        var pnpmGlobs = ReadPnpmGlobs(files);
        if (pnpmGlobs.Count > 0)
        {
            return Create(files, PnpmFile, pnpmGlobs);
        }

        if (JsonFile.TryRead(files, "package.json")?.Root["workspaces"] is { } workspaces)
        {
            // Yarn also takes an object, with the list under "packages".
            var list = workspaces["packages"] ?? workspaces;
            return Create(files, "package.json workspaces", StringsIn(list));
        }

        if (TaskRunnerFiles.FirstOrDefault(files.Exists) is { } runnerFile)
        {
            var lernaGlobs = StringsIn(JsonFile.TryRead(files, "lerna.json")?.Root["packages"]);
            return Create(files, runnerFile, lernaGlobs.Count > 0 ? lernaGlobs : DefaultGlobs);
        }

        return null;
    }

    private static Workspace Create(FileStore files, string indicator, IReadOnlyList<string> globs) =>
        new(indicator, StackDetection.PackageManager(files), PackageGlobs.Expand(files, globs));

    private static List<string> StringsIn(JsonSpan? list) =>
        list is null ? [] : [.. list.Children.Select(item => item.String).OfType<string>()];

    /// <summary>Empty if the file is missing or is not valid YAML.</summary>
    private static List<string> ReadPnpmGlobs(FileStore files)
    {
        if (files.TryReadText(PnpmFile) is not { } text)
        {
            return [];
        }

        try
        {
            return ParsePnpmGlobs(text);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            return [];
        }
    }

    private static List<string> ParsePnpmGlobs(string text)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(text));
        if (yaml.Documents.FirstOrDefault()?.RootNode is not YamlMappingNode settings)
        {
            return [];
        }

        if (!settings.Children.TryGetValue("packages", out var packages) || packages is not YamlSequenceNode list)
        {
            return [];
        }

        return [.. list.OfType<YamlScalarNode>().Select(item => item.Value).OfType<string>()];
    }
}
