using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>
/// What <c>spec projects</c> returns. With <c>Changed</c>, it has only the projects that these files reach.
/// </summary>
internal sealed record DotNetProjectListing(
    List<DotNetProjectInfo> Projects,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<string>? Changed
)
{
    public static DotNetProjectListing Of(ProjectStore store, string? solution, List<string>? changed, bool refresh)
    {
        var solutionPath = solution is null ? null : FromWorkingDirectory(store, solution);
        var files = new FileStore(store.Root);
        var properties = solutionPath is null ? null : SolutionBuild.PropertiesNaming(files, solutionPath);
        var projects = new ProjectGraph(store.Root, store.Context, properties).Load(solutionPath, refresh);
        if (changed is not null)
        {
            projects = AffectedProjects.Find(changed, projects, files);
        }

        return new DotNetProjectListing(projects.ConvertAll(Describe), changed);
    }

    private static string FromWorkingDirectory(ProjectStore store, string path) =>
        store.Root.RelativePath(Path.GetFullPath(path, store.Context.Directory));

    private static DotNetProjectInfo Describe(EvaluatedProject project) =>
        new(
            project.Name,
            project.Path,
            project.TargetFrameworks,
            project.IsTest,
            project.References,
            project.Packages,
            project.OutputKind,
            project.Error
        );
}
