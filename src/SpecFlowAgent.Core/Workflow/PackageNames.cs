using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>A monorepo's package may be given by its path or by its name. This finds its folder.</summary>
internal static class PackageNames
{
    private const int MaxListedPackages = 30;
    private const string PlannedHint =
        "List one that does not exist yet in the PRD, under \"Package Map\", in a table with a Path column.";

    /// <summary>A package that is not registered is taken to be at the path that was given.</summary>
    public static string FolderOf(ProjectView project, string pathOrName)
    {
        var packages = project.State.Packages;
        var path = ProjectPath.Normalize(pathOrName);
        var registered = packages.Find(package => package.Path == path)
            ?? packages.Find(package => package.Name == path);
        return registered?.Path ?? path;
    }

    /// <summary>Whether it is registered, or at least a folder of the project.</summary>
    public static bool Exists(ProjectView project, string folder) =>
        project.State.Packages.Exists(package => package.Path == folder)
        || (project.Root.Contains(folder) && project.Files.FolderExists(folder));

    /// <summary>The registered packages, and those that only a gate names.</summary>
    public static List<string> AllFolders(ProjectView project, List<Gate> gates)
    {
        var ofGates = gates.Select(gate => gate.Package).OfType<string>().Select(package => FolderOf(project, package));
        return [.. project.State.Packages.Select(package => package.Path).Union(ofGates)];
    }

    /// <summary>The packages whose version a session raises; none for the root's.</summary>
    public static List<string> VersionedFolders(ProjectView project, Session session)
    {
        var scope = project.PackageScopeOf(session);
        return scope.IsCrossCutting ? [] : scope.Packages.ConvertAll(package => FolderOf(project, package));
    }

    public static SpecException Unknown(string asked, List<string> known)
    {
        var cause = $"'{asked}' is not a package of this project.";
        if (known.Count == 0)
        {
            return SpecException.Usage(
                cause,
                "Leave the package out, or run `spec init --monorepo` to register the packages. " + PlannedHint
            );
        }

        var paths = Words.CommaList(known, MaxListedPackages);
        return SpecException.Usage(
            cause,
            $"Use one of: {paths}. `spec init --monorepo` registers new ones. {PlannedHint}"
        );
    }
}
