using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>A monorepo's packages are all registered, since only those get gates.</summary>
internal static class PackageRules
{
    public static IEnumerable<Finding> CheckRegistered(ProjectView project)
    {
        if (project.State.Monorepo != true)
        {
            return [];
        }

        var onDisk = UnregisteredPackages.Find(project).Where(package => project.Files.FolderExists(package.Path));
        return onDisk.Select(package => new Finding(
            FindingCodes.PackageUnregistered,
            project.StatePath,
            project.State.LineOf("packages"),
            $"{package.Path} is a package that is not registered, so no gate may test it.",
            "Run `spec init --monorepo`, which registers it and adds its gates."
        ));
    }
}
