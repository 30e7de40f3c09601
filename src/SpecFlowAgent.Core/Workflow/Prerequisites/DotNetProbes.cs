using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Whether this machine has the SDK, runtimes and local tools that the .NET projects need.</summary>
internal sealed partial class DotNetProbes(ProjectStore store, FileStore files)
{
    private readonly ProjectGraph graph = new(store.Root, store.Context);
    private readonly DotNetSdk sdk = new(store.Root, store.Context);

    public List<EvaluatedProject> Projects => field ??= graph.TryEvaluate(graph.Paths);

    public List<JsonSpan> LocalTools =>
        (JsonFile.TryRead(files, ".config/dotnet-tools.json") ?? JsonFile.TryRead(files, "dotnet-tools.json"))
            ?.Root["tools"]
            ?.Children
        ?? [];

    public List<KeyValuePair<string, Probe>> Probes()
    {
        if (graph.Paths.Count == 0 && !files.Exists("global.json"))
        {
            return [];
        }

        try
        {
            return [new("dotnet_sdk", new(CheckStatus.Pass, sdk.Version())), .. Runtimes(), .. LocalTools.Select(Tool)];
        }
        catch (SpecException error)
        {
            return [new("dotnet_sdk", new(CheckStatus.Fail, error.Message))];
        }
    }

    public bool IsRestored(JsonSpan tool)
    {
        var packages = store.Context.GetVariable("NUGET_PACKAGES")
            ?? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        return Directory.Exists(
            Path.Join(packages, tool.Name?.ToLowerInvariant(), tool["version"]?.String?.ToLowerInvariant())
        );
    }

    private KeyValuePair<string, Probe> Tool(JsonSpan tool) =>
        new(
            $"dotnet_tool_{tool.Name}",
            Probe.Of(IsRestored(tool) ? tool["version"]?.String : null, "not restored; run `dotnet tool restore`")
        );

    /// <summary>Only a project that runs needs a runtime; a library builds against reference assemblies.</summary>
    private IEnumerable<KeyValuePair<string, Probe>> Runtimes()
    {
        var installed = InstalledRuntime()
            .Matches(sdk.ListRuntimes())
            .Select(match => (Name: match.Groups[1].Value, Major: int.Parse(match.Groups[2].Value)))
            .ToList();
        var needs =
            from project in Projects
            where project.IsTest || project.OutputKind is "exe" or "winexe"
            from framework in project.TargetFrameworks.Select(name => CoreFramework().Match(name))
            where framework.Success
            from runtime in project
                .FrameworkReferences.Where(name => name == "Microsoft.AspNetCore.App")
                .Append("Microsoft.NETCore.App")
            let major = int.Parse(framework.Groups[1].Value)
            let rolls = (
                store.Context.GetVariable("DOTNET_ROLL_FORWARD")
                ?? project.Settings.GetValueOrDefault("RollForward", "")
            ).Contains("Major", StringComparison.OrdinalIgnoreCase)
            select (
                Key: $"dotnet_runtime_{framework.Value}",
                Need: $"{runtime} {major}",
                project.Name,
                IsMet: installed.Exists(have =>
                    have.Name == runtime && (have.Major == major || (rolls && have.Major > major))
                )
            );
        return needs
            .GroupBy(need => need.Key)
            .Select(group =>
                KeyValuePair.Create(
                    group.Key,
                    group.Where(need => !need.IsMet).ToList() is [var unmet, ..]
                        ? new Probe(
                            CheckStatus.Fail,
                            $"{unmet.Name} needs {unmet.Need}, which is not installed; get it from https://dot.net"
                        )
                        : new Probe(CheckStatus.Pass, "installed")
                )
            );
    }

    [GeneratedRegex(@"^(\S+) ([0-9]+)\.", RegexOptions.Multiline)]
    private static partial Regex InstalledRuntime();

    [GeneratedRegex(@"^net(?:coreapp)?([0-9]+)\.[0-9]+")]
    private static partial Regex CoreFramework();
}
