using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>The evaluated .NET projects; with <c>Changed</c>, only those that these files reach.</summary>
internal sealed record DotNetProjectListing(
    List<DotNetProjectInfo> Projects,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<string>? Changed
)
{
    public static DotNetProjectListing Of(ProjectStore store, string? solution, List<string>? changed, bool refresh)
    {
        var projects = new ProjectGraph(store.Root, store.Context).Load(
            solution is null ? null : store.Root.RelativePath(Path.GetFullPath(solution, store.Context.Directory)),
            refresh
        );
        return new(
            (changed is null ? projects : AffectedProjects.By(changed, projects, new FileStore(store.Root))).ConvertAll(
                each => new DotNetProjectInfo(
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
