using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>Proposes gates from the manifests in the root and in each package.</summary>
internal static class GateDetection
{
    /// <summary>The gates in <c>config.json</c> or, where it has no such key, the detected ones.</summary>
    public static List<Gate> For(ProjectView project, RunContext context) =>
        project.Config.Gates ?? Detect(project.Files, context, project.State.Packages);

    /// <summary>
    /// Also the project's own scripts and targets. They could do anything, so they count only once <c>init</c> has
    /// shown them and written them down.
    /// </summary>
    public static List<Gate> ForSetup(ProjectView project, RunContext context) =>
        WithOwnCommands(project.Files, For(project, context));

    /// <summary>What <c>init</c> would find in a folder, with the packages of its workspace.</summary>
    public static List<Gate> WithoutProject(FileStore files, RunContext context)
    {
        var packages = WorkspaceDetection.Detect(files).Packages;
        var known = packages.ConvertAll(found => new Package(found.Name, found.Path, Stack: null, Json: null));
        return WithOwnCommands(files, Detect(files, context, known));
    }

    /// <summary>Those of packages that have just been registered.</summary>
    public static List<Gate> OfPackages(FileStore files, RunContext context, List<Package> packages) =>
        Detect(files, context, packages).FindAll(gate => gate.Package is not null);

    private static List<Gate> WithOwnCommands(FileStore files, List<Gate> gates) =>
        [.. gates, .. new OwnCommandGates(files).Detect(gates)];

    private static List<Gate> Detect(FileStore files, RunContext context, List<Package> packages)
    {
        List<DetectedGate> rootGates = [.. DotNetGates.Detect(files, context), .. new FolderGates(files, "").Detect()];
        var gates = rootGates.ConvertAll(detected => WithUniqueName(detected, rootGates));
        foreach (var package in packages.Where(package => files.Root.Contains(package.Path)))
        {
            gates.AddRange(DetectInPackage(files, package, rootGates));
        }

        return [.. gates.DistinctBy(gate => gate.Name).Select(gate => gate with { IsDetected = true })];
    }

    /// <summary>Where two toolchains both have a "test", these become "dotnet-test" and "node-test".</summary>
    private static Gate WithUniqueName(DetectedGate detected, List<DetectedGate> all)
    {
        var gate = detected.Gate;
        var isNameShared = all.Count(other => other.Gate.Name == gate.Name) > 1;
        return isNameShared ? gate with { Name = $"{detected.Toolchain}-{gate.Name}" } : gate;
    }

    private static IEnumerable<Gate> DetectInPackage(FileStore files, Package package, List<DetectedGate> rootGates)
    {
        foreach (var (toolchain, gate) in new FolderGates(files, package.Path).Detect())
        {
            // A script in the root already runs for the whole workspace.
            if (rootGates.Exists(inRoot => inRoot.Toolchain == toolchain && inRoot.Gate.Name == gate.Name))
            {
                continue;
            }

            yield return gate with
            {
                Name = $"{package.Name}-{gate.Name}",
                Cwd = package.Path,
                Package = package.Path,
            };
        }
    }
}
