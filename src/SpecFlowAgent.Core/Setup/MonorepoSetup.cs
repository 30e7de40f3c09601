using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Setup;

/// <summary>Records in <c>state.json</c> whether the project is a monorepo, and registers its packages.</summary>
internal static class MonorepoSetup
{
    public static void Stage(ProjectView project, bool isMonorepo, MonorepoDetection detection)
    {
        var state = StateWriter.Editor(project);
        state.Set(["monorepo"], isMonorepo);
        if (!isMonorepo)
        {
            return;
        }

        var packages = detection.Detected
            ? detection.Packages
            : WorkspaceDetection.FindUndeclaredPackages(project.Files);
        foreach (var package in packages)
        {
            var isRegistered = project.State.Packages.Exists(known => known.Path == package.Path);
            if (!isRegistered)
            {
                state.Append(["packages"], ToJson(package));
            }
        }
    }

    private static JsonObject ToJson(DetectedPackage package) =>
        new()
        {
            ["name"] = package.Name,
            ["path"] = package.Path,
            ["type"] = GuessType(package),
            ["stack"] = package.StackHint,
        };

    private static string GuessType(DetectedPackage package)
    {
        var topFolder = package.Path.Split('/')[0];
        return topFolder switch
        {
            "apps" or "services" => "app",
            "packages" or "libs" or "crates" => "library",
            _ => "unknown",
        };
    }
}
