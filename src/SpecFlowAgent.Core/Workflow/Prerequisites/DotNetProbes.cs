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
        var version = sdk.Version();
        var probes = new Dictionary<string, Probe> { [SdkProbeName] = Probe.Pass(version) };
        foreach (var folder in FoldersWithOwnSdk())
        {
            probes[$"{SdkProbeName}_{folder}"] = ProbeSdkIn(folder);
        }

        var projects = graph.Evaluate(graph.Paths);
        if (projects.Find(project => project.Error is not null) is { } broken)
        {
            probes["dotnet_projects"] = Probe.Warn($"could not tell what {broken.Name} needs: {broken.Error}");
        }

        if (
            projects.Where(IsOfProduct).SelectMany(project => project.TargetFrameworks).FirstOrDefault(NeedsPlatform) is
            { } platform
        )
        {
            probes["dotnet_platforms"] = Probe.Warn(
                $"could not tell whether the workload or system for {platform} is here"
            );
        }

        var runtimes = new RuntimeProbes(store.Context, sdk.ListRuntimes(), IsOfProduct);
        foreach (var (framework, probe) in runtimes.ProbeFrameworks(projects))
        {
            probes[$"dotnet_runtime_{framework}"] = probe;
        }

        foreach (var (framework, probe) in runtimes.FindTooNew(projects, version))
        {
            probes[$"{SdkProbeName}_{framework}"] = probe;
        }

        foreach (var tool in ReadLocalTools())
        {
            probes[$"dotnet_tool_{tool.Name}"] = ProbeLocalTool(tool);
        }

        return probes;
    }

    /// <summary>A project that no solution lists, such as a sample, is not built by the gates.</summary>
    private bool IsOfProduct(EvaluatedProject project) =>
        graph.Solutions.Count == 0 || graph.Solutions.Contains(project.Path);

    /// <summary>
    /// The folders of solutions, or else of projects, in which another <c>global.json</c> counts than in the root.
    /// </summary>
    private IEnumerable<string> FoldersWithOwnSdk()
    {
        var solutions = ProductSolutions.FindCovering(files);
        var targets = solutions.Count > 0 ? solutions : graph.Paths;
        var folders = targets.Select(ProjectPath.FolderOf);
        var inRoot = GlobalJson.Find(store.Root, "");
        var settings = folders.Select(folder => GlobalJson.Find(store.Root, folder)).OfType<GlobalJson>();
        return settings.Where(each => each != inRoot).Select(each => ProjectPath.FolderOf(each.Path)).Distinct();
    }

    /// <summary>Such as net10.0-android, or net10.0-windows on another system.</summary>
    private static bool NeedsPlatform(string framework)
    {
        var isAtHome = OperatingSystem.IsWindows() && framework.Contains("-windows", StringComparison.Ordinal);
        return framework.Contains('-', StringComparison.Ordinal) && !isAtHome;
    }

    private Probe ProbeSdkIn(string folder)
    {
        try
        {
            return Probe.Pass(sdk.Version(folder));
        }
        catch (SpecException error)
        {
            return Probe.Fail(error.Message);
        }
    }

    private Probe ProbeLocalTool(JsonSpan tool)
    {
        var restoredVersion = IsRestored(tool) ? tool["version"]?.String : null;
        return Probe.PassOr(restoredVersion, Probe.Fail("not restored; run `dotnet tool restore`"));
    }

    private List<JsonSpan> ReadLocalTools()
    {
        var manifest = files.Read(".config/dotnet-tools.json") ?? files.Read("dotnet-tools.json");
        if (manifest is null)
        {
            return [];
        }

        return new JsonFile(manifest).Root["tools"]?.Children ?? [];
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
