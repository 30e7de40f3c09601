using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>How an agent or a hook starts spec in a project, given how it was installed.</summary>
internal static class Launcher
{
    private const string PackageId = "SpecFlowAgent";

    private static readonly string[] ToolManifestPaths = [".config/dotnet-tools.json", "dotnet-tools.json"];

    /// <summary>The program and the arguments that come before spec's own.</summary>
    public static string[] CommandFor(FileStore files, RunContext context)
    {
        // A manifest wins, since it pins the version for the whole team.
        if (IsLocalTool(files.Root.Directory))
        {
            return ["dotnet", "tool", "run", "spec", "--"];
        }

        if (IsRunByDnx(context))
        {
            return ["dotnet", "tool", "exec", $"{PackageId}@{ToolInfo.Version}", "--yes", "--"];
        }

        return ["spec"];
    }

    /// <summary>Whether a tool manifest in this folder, or in one above it, lists spec.</summary>
    private static bool IsLocalTool(string folder)
    {
        if (Path.GetDirectoryName(folder) is { } parent && IsLocalTool(parent))
        {
            return true;
        }

        var files = new FileStore(new ProjectRoot(folder, ""));
        return ToolManifestPaths.Any(path => ListsSpec(JsonFile.TryRead(files, path)));
    }

    private static bool ListsSpec(JsonFile? manifest)
    {
        var tools = manifest?.Root["tools"]?.Children ?? [];
        return tools.Exists(tool => PackageId.Equals(tool.Name, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsRunByDnx(RunContext context)
    {
        if (ProgramLocator.Find(context, "spec") is not null)
        {
            return false;
        }

        // dnx runs a tool straight from the package cache; an installed one lives in a .store folder.
        var folders = AppContext.BaseDirectory.Split('/', '\\');
        return !folders.Contains(".store")
            && folders.Contains("tools")
            && folders.Any(folder => folder.StartsWith("specflowagent", StringComparison.Ordinal));
    }
}
