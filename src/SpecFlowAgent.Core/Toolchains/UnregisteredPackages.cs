using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Finds the packages that <c>state.json</c> does not list.</summary>
internal static class UnregisteredPackages
{
    /// <summary>Those of the workspace and of the PRD's Package Map.</summary>
    public static List<DetectedPackage> Find(ProjectView project)
    {
        var detection = WorkspaceDetection.Detect(project.Files);
        var onDisk = detection.Detected ? detection.Packages : WorkspaceDetection.FindUndeclaredPackages(project.Files);
        return Among(project, onDisk.Concat(PackageMap.Read(project)));
    }

    public static List<DetectedPackage> Among(ProjectView project, IEnumerable<DetectedPackage> packages) =>
        [.. packages.ExceptBy(project.State.Packages.Select(known => known.Path), package => package.Path)];
}
