using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>
/// For <c>--affected</c>: rewrites a gate of plain <c>dotnet test</c> commands to test only the affected projects.
/// </summary>
internal sealed partial class DotNetTestNarrowing(FileStore files, List<EvaluatedProject> affected)
{
    private const string Separator = " && ";

    public static DotNetTestNarrowing For(ProjectStore store, ProjectView project, List<string> changedFiles)
    {
        var projects = new ProjectGraph(store.Root, store.Context).Load();
        return new DotNetTestNarrowing(project.Files, AffectedProjects.Find(changedFiles, projects, project.Files));
    }

    /// <returns>The gate itself if it holds any other command; null if the change reaches none of its tests.</returns>
    public Gate? Narrow(Gate gate)
    {
        var steps = gate.Run.Split(Separator).Select(step => DotNetTest().Match(step)).ToList();
        if (!steps.TrueForAll(IsPlainTestCommand))
        {
            return gate;
        }

        var folder = ProjectPath.Normalize(gate.Cwd ?? "");
        var commands = steps.SelectMany(step => NarrowStep(step, folder)).Distinct().ToList();
        if (commands.Count == 0)
        {
            return null;
        }

        return gate with
        {
            Run = string.Join(Separator, commands),
        };
    }

    // A project that is named among the flags would be tested beside the one that we name.
    private static bool IsPlainTestCommand(Match step) =>
        step.Success && !ProjectOrSolution().IsMatch(step.Groups["flags"].Value);

    private IEnumerable<string> NarrowStep(Match step, string folder)
    {
        var inScope = ProjectsInScope(step, folder);

        // A project that could not be evaluated may hold tests.
        var candidates = affected.Where(project => project.IsTest || project.Error is not null);
        foreach (var project in candidates.Where(project => inScope.Contains(project.Path)))
        {
            var path = Path.GetRelativePath(files.Root.FullPath(folder), files.Root.FullPath(project.Path));
            if (ShellQuoting.QuotePath(path.Replace('\\', '/')) is { } quoted)
            {
                yield return DotNetGates.TestCommand(files, quoted) + step.Groups["flags"].Value;
            }
            else
            {
                yield return step.Value;
            }
        }
    }

    /// <summary>
    /// What the command would test: the project, solution or folder that it names, or else its own folder.
    /// </summary>
    private HashSet<string> ProjectsInScope(Match step, string folder)
    {
        var named = step.Groups["target"];
        var target = named.Success ? ProjectPath.Join(folder, ProjectPath.Normalize(named.Value)) : folder;
        var paths = files.Exists(target) ? [target] : files.FilesIn(target);
        return [.. paths.SelectMany(ExpandSolution)];
    }

    private List<string> ExpandSolution(string path) =>
        SolutionFiles.IsSolution(path) ? SolutionFiles.ProjectsIn(files, path) : [path];

    // Such as: dotnet test --solution "My App.sln" --no-build
    [GeneratedRegex(
        "^dotnet test"
            + @"(( --solution| --project)? (""(?<target>[^""]+)""|(?<target>[^\s""-][^\s""]*)))?"
            + "(?<flags> -[^;&|<>]*)?$"
    )]
    private static partial Regex DotNetTest();

    [GeneratedRegex(@"\.(sln[xf]?|..proj)\b")]
    private static partial Regex ProjectOrSolution();
}
