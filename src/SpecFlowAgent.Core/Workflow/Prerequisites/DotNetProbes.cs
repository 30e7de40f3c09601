using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Whether this machine has the SDK, runtimes and local tools that the .NET projects need.</summary>
internal sealed class DotNetProbes(ProjectStore store, FileStore files)
{
    private const string SdkProbeName = "dotnet_sdk";

    private readonly ProjectGraph graph = new(store.Root, store.Context);
    private readonly DotNetSdk sdk = new(store.Root, store.Context);

    /// <summary>Evaluated on first use; empty without an SDK.</summary>
    public List<EvaluatedProject> Projects => field ??= graph.TryEvaluate(graph.Paths);

    /// <summary>The probes by name; none where .NET is not used.</summary>
    public Dictionary<string, Probe> Run()
    {
        if (graph.Paths.Count == 0 && !files.Exists("global.json"))
        {
            return [];
        }

        try
        {
            return ProbeWithSdk();
        }
        catch (SpecException error)
        {
            return new Dictionary<string, Probe> { [SdkProbeName] = Probe.Fail(error.Message) };
        }
    }

    /// <summary>Whether the tool manifest lists this tool, and it has been restored.</summary>
    public bool HasLocalTool(string name) => ReadLocalTools().Exists(tool => tool.Name == name && IsRestored(tool));

    private Dictionary<string, Probe> ProbeWithSdk()
    {
        var probes = new Dictionary<string, Probe> { [SdkProbeName] = Probe.Pass(sdk.Version()) };
        var runtimes = new RuntimeProbes(store.Context, sdk.ListRuntimes());
        foreach (var (framework, probe) in runtimes.ProbeFrameworks(Projects))
        {
            probes.Add($"dotnet_runtime_{framework}", probe);
        }

        foreach (var tool in ReadLocalTools())
        {
            probes.Add($"dotnet_tool_{tool.Name}", ProbeLocalTool(tool));
        }

        return probes;
    }

    private Probe ProbeLocalTool(JsonSpan tool)
    {
        var restoredVersion = IsRestored(tool) ? tool["version"]?.String : null;
        return Probe.PassOr(restoredVersion, Probe.Fail("not restored; run `dotnet tool restore`"));
    }

    private List<JsonSpan> ReadLocalTools()
    {
        var manifest = JsonFile.TryRead(files, ".config/dotnet-tools.json");
        manifest ??= JsonFile.TryRead(files, "dotnet-tools.json");
        return manifest?.Root["tools"]?.Children ?? [];
    }

    private bool IsRestored(JsonSpan tool)
    {
        var packageId = tool.Name?.ToLowerInvariant();
        var version = tool["version"]?.String?.ToLowerInvariant();
        return Directory.Exists(Path.Join(NuGetPackagesFolder(), packageId, version));
    }

    private string NuGetPackagesFolder()
    {
        if (store.Context.GetVariable("NUGET_PACKAGES") is { } configured)
        {
            return configured;
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return Path.Join(home, ".nuget", "packages");
    }
}
