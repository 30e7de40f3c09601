using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>The PRD's table of packages, which may name some that do not exist yet.</summary>
internal static class PackageMap
{
    public static List<DetectedPackage> Read(ProjectView project)
    {
        var section = project.Prd?.FindSection("Package Map");
        var table = project.Prd?.Tables.Find(each =>
            section?.Covers(each.HeaderLine) == true && each.HasColumns("Path")
        );
        if (table is null)
        {
            return [];
        }

        var packages = new List<DetectedPackage>();
        foreach (var row in table.Rows)
        {
            string? Cell(string column) => table.FindCell(row, column)?.Value is { Length: > 0 } value ? value : null;

            var path = ProjectPath.Normalize(Cell("Path") ?? "");
            if (path is not ("" or "-") && project.Root.Contains(path) && !path.Contains('[', StringComparison.Ordinal))
            {
                packages.Add(
                    new DetectedPackage(Cell("Package") ?? ProjectPath.NameOf(path), path, Cell("Stack") ?? "unknown")
                );
            }
        }

        return packages;
    }
}
