using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>
/// Evaluates again with a version's edit in place, to see that the product's version rose and nothing else moved.
/// </summary>
/// <param name="graph">The projects.</param>
/// <param name="product">Those that make up the product.</param>
/// <param name="edits">By path, the new text of each file.</param>
internal sealed class DotNetBumpCheck(ProjectGraph graph, List<string> product, Dictionary<string, string> edits)
{
    private const string Version = "Version";

    private List<EvaluatedProject> projects = [];
    private List<Comparison> comparisons = [];

    /// <summary>
    /// After <see cref="FindObjection"/>: whether the edit might do something else in another configuration.
    /// </summary>
    public bool DependsOnConfiguration =>
        comparisons.Exists(each =>
            each.Before.UsedProperties.Contains("Configuration", StringComparer.OrdinalIgnoreCase)
        );

    /// <summary>Why the edit must not be kept; null if it may.</summary>
    public string? FindObjection()
    {
        // A shared file that no project imports yet can move nothing.
        if (graph.Paths.Count == 0)
        {
            return null;
        }

        try
        {
            return CompareProjects();
        }
        catch (SpecException error) when (DotNetSdk.IsUnavailable(error))
        {
            return $"the edit cannot be checked. {error.Message.TrimEnd('.')}";
        }
    }

    /// <summary>
    /// After <see cref="FindObjection"/>: the other versions that were the same as the product's, and no longer are.
    /// </summary>
    public IEnumerable<string> DescribeLeftBehind()
    {
        var raised = comparisons.FindAll(each => each.HasMoved(Version));
        var oldVersions = raised.ConvertAll(each => each.Before.VersionValues[Version]);
        var twins = projects
            .Except(raised.Select(each => each.Before))
            .Where(project => product.Contains(project.Path) && project.Version is not null)
            .Where(project => oldVersions.Contains(project.VersionValues[Version]))
            .Select(project => $"The version of {project.Path} stays at {project.VersionValues[Version]}.");
        return raised.SelectMany(DescribeLeftBehind).Union(twins);
    }

    private static IEnumerable<string> DescribeLeftBehind(Comparison project)
    {
        var old = project.NumbersBefore(Version);
        foreach (var (name, definition) in project.Before.VersionDefinitions)
        {
            var value = project.NumbersBefore(name);
            var wasInStep = name == "PackageVersion" || value == old || value == $"{old}.0";
            if (wasInStep && !project.HasMoved(name))
            {
                var place = $"{definition.File}:{definition.Line}";
                yield return $"{name} in {place} stays at {project.Before.VersionValues[name]}.";
            }
        }
    }

    private static string? FindOtherMove(Comparison project)
    {
        var (before, after) = project;
        if (after.Error is not null)
        {
            return $"{after.Path} would no longer evaluate";
        }

        if (before.Pins.Except(after.Pins).FirstOrDefault() is { } pin)
        {
            return $"it would also change a dependency of {before.Path} ({pin})";
        }

        if (!ShapeOf(before).SequenceEqual(ShapeOf(after)))
        {
            return $"it would also change what {before.Path} builds";
        }

        string[] productVersions = [Version, "PackageVersion"];
        var wrong = productVersions.FirstOrDefault(name => project.HasMoved(name) && !project.HasRisen(name));
        if (wrong is null)
        {
            return null;
        }

        var change = $"from {before.VersionValues[wrong]} to {after.VersionValues[wrong]}";
        return $"the {wrong} of {before.Path} would go {change}";
    }

    private static IEnumerable<string> ShapeOf(EvaluatedProject project) =>
        [
            .. project.TargetFrameworks,
            .. project.References,
            .. project.Compiled,
            .. project.Inputs,
            .. project.Packages.Select(package => $"{package.Name} {package.Version}"),
            .. project.Settings.Values,
        ];

    private string? CompareProjects()
    {
        projects = graph.Evaluate(graph.Paths);
        if (projects.Find(project => project.Error is not null && graph.Solutions.Contains(project.Path)) is { } broken)
        {
            return $"the edit cannot be checked, since {broken.Path} does not evaluate";
        }

        var readers = projects.FindAll(project => project.Error is null && project.Inputs.Exists(edits.ContainsKey));
        var after = graph.EvaluateAfter(readers.ConvertAll(project => project.Path), edits);
        comparisons = [.. readers.Zip(after, (old, edited) => new Comparison(old, edited))];
        if (comparisons.Select(FindOtherMove).FirstOrDefault(move => move is not null) is { } objection)
        {
            return objection;
        }

        var hasRisen = comparisons.Exists(each => product.Contains(each.Before.Path) && each.HasRisen(Version));
        return hasRisen ? null : $"raising it in {edits.Keys.First()} would not raise the version of the product";
    }

    private sealed record Comparison(EvaluatedProject Before, EvaluatedProject After)
    {
        public string NumbersBefore(string name) => PatchVersion.NumbersOf(Before.VersionValues[name]);

        public bool HasMoved(string name) => NumbersBefore(name) != PatchVersion.NumbersOf(After.VersionValues[name]);

        public bool HasRisen(string name) => PatchVersion.IsNext(Before.VersionValues[name], After.VersionValues[name]);
    }
}
