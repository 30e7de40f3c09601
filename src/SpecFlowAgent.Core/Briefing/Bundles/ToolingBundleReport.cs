using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>
/// What <c>spec bundles</c> returns to the audit, pipeline and infra skills: which bundles of tooling a project shows
/// signs of, and the first that is missing. A sign is no proof that the bundle works.
/// </summary>
internal sealed record ToolingBundleReport(WorkflowStep Step, List<ToolingBundle> Items, string? Next)
{
    private static readonly WorkflowStep[] Steps = [WorkflowStep.Audit, WorkflowStep.Pipeline, WorkflowStep.Infra];

    public static string[] StepNames => [.. Steps.Select(step => step.ToName())];

    /// <summary>In a monorepo, the bundles of each package. A pipeline is for all, so it has none.</summary>
    public List<PackageBundles> Packages { get; init; } = [];

    /// <summary>The packages that lack <see cref="Next"/>.</summary>
    public List<string> NextPackages =>
        [
            .. Packages
                .Where(package => package.Items.Exists(bundle => IsMissing(bundle, Next)))
                .Select(package => package.Package),
        ];

    /// <param name="store">The project.</param>
    /// <param name="stepName">One of <see cref="StepNames"/>.</param>
    /// <param name="package">The one package to look at; null for all.</param>
    public static ToolingBundleReport Of(ProjectStore store, string stepName, string? package)
    {
        var step = Steps.Single(each => each.ToName() == stepName);
        var signs = BundleSigns.All.FindAll(sign => sign.Step == step);
        var project = store.Read();
        var paths = store.OpenWorkTree().Files;
        var folders = ChooseFolders(project, package);
        var packages =
            step == WorkflowStep.Pipeline ? [] : folders.ConvertAll(folder => Detect(project, signs, paths, folder));
        var items =
            package is not null && packages is [var only]
                ? only.Items
                : signs.ConvertAll(new BundleDetector(project.Files, paths, shared: []).Detect);

        var all = items.Concat(packages.SelectMany(each => each.Items)).ToList();
        var next = signs.Find(sign => all.Exists(bundle => IsMissing(bundle, sign.Name)));
        return new ToolingBundleReport(step, items, next?.Name) { Packages = packages };
    }

    private static bool IsMissing(ToolingBundle bundle, string? name) =>
        bundle.Name == name && bundle.Status == BundleStatus.Missing;

    private static List<string> ChooseFolders(ProjectView project, string? package)
    {
        var registered = PackageNames.AllFolders(project, gates: []);
        if (package is null)
        {
            return project.State.Monorepo == true ? registered.FindAll(project.Files.FolderExists) : [];
        }

        var folder = PackageNames.FolderOf(project, package);
        return PackageNames.Exists(project, folder) ? [folder] : throw PackageNames.Unknown(package, registered);
    }

    private static PackageBundles Detect(ProjectView project, List<BundleSign> signs, List<string> paths, string folder)
    {
        var own = paths.FindAll(path => ProjectPath.IsIn(folder, path));
        var shared = paths
            .Except(own)
            .Where(path => !project.State.Packages.Exists(other => ProjectPath.IsIn(other.Path, path)));
        return new PackageBundles(folder, signs.ConvertAll(new BundleDetector(project.Files, own, [.. shared]).Detect));
    }
}
