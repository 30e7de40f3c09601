using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>Whether a monorepo's package is registered and on disk, and its workspace manager installed.</summary>
internal static class MonorepoProbes
{
    private static readonly string[] TaskRunners = ["turbo", "nx", "lerna"];

    public static Dictionary<string, Probe> ProbePackage(ProjectView project, Package package)
    {
        var detected = StackDetection.FindManifests(project.Files, package.Path).FirstOrDefault();
        return new Dictionary<string, Probe>
        {
            ["registered"] = ProbeRegistration(package),
            ["directory"] = ProbeFolder(project, package.Path),
            ["manifest"] = Probe.PassOr(detected?.Manifest, Probe.Skip("no manifest found (optional)")),
            ["stack"] = Probe.PassOr(package.Stack ?? detected?.Stack, Probe.Skip("unknown")),
        };
    }

    public static Dictionary<string, Probe> ProbeWorkspace(ProjectStore store, ProjectView project)
    {
        if (project.State.Monorepo != true)
        {
            return new Dictionary<string, Probe> { ["status"] = Probe.Skip("not a monorepo") };
        }

        var workspace = WorkspaceDetection.FindWorkspaces(project.Files).FirstOrDefault();
        var taskRunner = TaskRunners.FirstOrDefault(runner => project.Files.Exists($"{runner}.json"));
        return new Dictionary<string, Probe>
        {
            ["status"] = Probe.Pass($"monorepo of {Words.Quantity(project.State.Packages.Count, "package")}"),
            ["manager"] = ProbeManager(store, workspace?.Manager),
            ["runner"] = Probe.PassOr(taskRunner, Probe.Skip("none detected (optional)")),
        };
    }

    private static Probe ProbeRegistration(Package package)
    {
        if (package.Json is null)
        {
            return Probe.Fail($"{package.Path} is not in state.json; `spec init --monorepo` registers packages");
        }

        return Probe.Pass(package.Path);
    }

    private static Probe ProbeFolder(ProjectView project, string folder) =>
        project.Files.FolderExists(folder) ? Probe.Pass(folder) : Probe.Fail($"{folder} not found");

    private static Probe ProbeManager(ProjectStore store, string? manager)
    {
        if (manager is null)
        {
            return Probe.Warn("no workspace file found");
        }

        if (ToolVersion.Ask(store, manager) is not { } version)
        {
            return Probe.Fail($"{manager} is not installed");
        }

        return version with
        {
            Info = $"{manager} {version.Info}",
        };
    }
}
