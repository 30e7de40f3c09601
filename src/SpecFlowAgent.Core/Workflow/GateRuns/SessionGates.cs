using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>
/// Chooses the gates of a session: those of no package, of its own, and of each that its change reaches.
/// </summary>
internal static class SessionGates
{
    public static List<Gate> Choose(ProjectView project, RunContext context, Session session, SessionChanges changes)
    {
        var all = GateDetection.For(project, context);
        var scope = project.PackageScopeOf(session);
        var others = all.FindAll(gate => !IsOwn(project, scope, gate));

        // Without a baseline, as in another clone, what the session has committed so far is unknown.
        if (others.Count == 0 || !changes.HasBaseline)
        {
            return all;
        }

        var folders = PackageNames.AllFolders(project, all);
        var namedInPackages = changes.NamedPaths.Where(path =>
            project.Files.Exists(path) && folders.Exists(folder => ProjectPath.IsIn(folder, path))
        );
        var touched = changes.Tree.WithLinkedPaths([.. changes.ChangedPaths.Union(namedInPackages)]);
        var reached = new PackageReach(folders, changes.Tree, project.Files).Of(touched);
        var unreached = others.Where(gate => !reached.Contains(PackageNames.FolderOf(project, gate.Package ?? "")));
        return [.. all.Except(unreached)];
    }

    /// <summary>The gates that run for a session whatever it changes.</summary>
    public static List<Gate> Own(ProjectView project, RunContext context, Session session)
    {
        var scope = project.PackageScopeOf(session);
        return GateDetection.For(project, context).FindAll(gate => IsOwn(project, scope, gate));
    }

    /// <summary>A misspelt package, of the gate or of the session, must not switch a gate off.</summary>
    private static bool IsOwn(ProjectView project, PackageScope scope, Gate gate)
    {
        if (gate.Package is null || scope.IsCrossCutting || scope.Packages.Count == 0)
        {
            return true;
        }

        var gateFolder = PackageNames.FolderOf(project, gate.Package);
        var sessionFolders = scope.Packages.ConvertAll(package => PackageNames.FolderOf(project, package));
        var hasUnknown = sessionFolders.Append(gateFolder).Any(folder => !PackageNames.Exists(project, folder));
        return hasUnknown || sessionFolders.Contains(gateFolder);
    }
}
