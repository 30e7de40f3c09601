using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The packages of a monorepo, as <c>state.json</c> lists them.</summary>
internal static class PackageRegistry
{
    /// <summary>Those of the workspace and of the PRD's Package Map that are not registered.</summary>
    public static List<DetectedPackage> FindNew(ProjectView project)
    {
        var detection = WorkspaceDetection.Detect(project.Files);
        var onDisk = detection.Detected ? detection.Packages : WorkspaceDetection.FindUndeclaredPackages(project.Files);
        return Unregistered(project, onDisk.Concat(PackageMap.Read(project)));
    }

    /// <summary>A plan may name a package of the Package Map before it exists.</summary>
    public static ProjectView StagePlanned(ProjectView project, IEnumerable<SessionPlan> sessions)
    {
        var planned = Unregistered(project, PackageMap.Read(project));
        var named = sessions.SelectMany(session => session.Packages).Select(ProjectPath.Normalize).ToList();
        if (!planned.Exists(package => named.Contains(package.Path) || named.Contains(package.Name)))
        {
            return project;
        }

        Stage(project, planned);
        return project.Reload();
    }

    public static void Stage(ProjectView project, List<DetectedPackage> packages)
    {
        var state = StateWriter.Editor(project);
        state.Set(["monorepo"], true);
        foreach (var package in packages)
        {
            state.Append(["packages"], ToJson(package));
        }
    }

    private static List<DetectedPackage> Unregistered(ProjectView project, IEnumerable<DetectedPackage> packages) =>
        [.. packages.ExceptBy(project.State.Packages.Select(known => known.Path), package => package.Path)];

    private static JsonObject ToJson(DetectedPackage package) =>
        new()
        {
            ["name"] = package.Name,
            ["path"] = package.Path,
            ["type"] = GuessType(package),
            ["stack"] = package.StackHint,
        };

    private static string GuessType(DetectedPackage package) =>
        package.Path.Split('/')[0] switch
        {
            "apps" or "services" => "app",
            "packages" or "libs" or "crates" => "library",
            _ => "unknown",
        };
}
