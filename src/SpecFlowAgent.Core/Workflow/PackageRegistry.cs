using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The packages of a monorepo, as <c>state.json</c> lists them.</summary>
internal static class PackageRegistry
{
    /// <summary>A plan may name a package of the Package Map before it exists.</summary>
    public static ProjectView StagePlanned(ProjectView project, IEnumerable<SessionPlan> sessions)
    {
        var planned = UnregisteredPackages.Among(project, PackageMap.Read(project));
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
            var json = ToJson(package);
            TeamEntries.Record(
                project.Files,
                new TeamEntry(TeamEntryKind.Package) { Text = JsonFormatter.Format(json, null) }
            );
            state.Append(["packages"], json);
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

    private static string GuessType(DetectedPackage package) =>
        package.Path.Split('/')[0] switch
        {
            "apps" or "services" => "app",
            "packages" or "libs" or "crates" => "library",
            _ => "unknown",
        };
}
