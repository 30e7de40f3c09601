using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

internal sealed record ProjectFacts(
    string Name,
    string Path,
    List<string> TargetFrameworks,
    bool IsTest,
    List<string> References,
    List<PackageUse> Packages,
    string? OutputKind,
    string? Error
);

/// <summary>The evaluated .NET projects; with <c>Changed</c>, only those that these files reach.</summary>
internal sealed record ProjectListing(
    List<ProjectFacts> Projects,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<string>? Changed
)
{
    public static ProjectListing Of(Books books, string? solution, List<string>? changed, bool refresh)
    {
        var projects = new ProjectGraph(books.Root, books.World).Load(
            solution is null ? null : books.Root.Relative(Path.GetFullPath(solution, books.World.Directory)),
            refresh
        );
        return new(
            (changed is null ? projects : Affected.By(changed, projects, new FileStore(books.Root))).ConvertAll(
                each => new ProjectFacts(
                    each.Name,
                    each.Path,
                    each.TargetFrameworks,
                    each.IsTest,
                    each.References,
                    each.Packages,
                    each.OutputKind,
                    each.Error
                )
            ),
            changed
        );
    }
}
