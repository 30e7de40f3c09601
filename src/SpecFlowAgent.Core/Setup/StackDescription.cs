using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Setup;

/// <summary>What a new <c>CONVENTIONS.md</c> can say about the code that is already there.</summary>
internal static class StackDescription
{
    // The file has a budget of 300 lines.
    private const int MaxProjects = 60;

    /// <summary>The names of a framework's packages start with its own name, in any case.</summary>
    private static readonly string[] KnownTestFrameworks = ["xUnit", "NUnit", "MSTest", "TUnit", "Expecto"];

    public static TemplateModel Describe(ProjectView project, RunContext context)
    {
        var graph = new ProjectGraph(project.Root, context);
        var projects = graph.TryEvaluate(graph.Paths).FindAll(each => each.Error is null);
        var facts = ListFacts(FindOtherLanguages(project.Files, graph), projects);
        var lines = facts.Where(fact => fact.Values.Any()).Select(fact => project.FormatTitle(fact.Text));
        var rows = projects.Take(MaxProjects).Select(each => TableRow(project, each));
        return new TemplateModel
        {
            ["stack"] = lines.ToList(),
            ["projects"] = rows.ToList(),
            ["more_projects"] = Math.Max(0, projects.Count - MaxProjects),
        };
    }

    private static Fact[] ListFacts(List<string> languages, List<EvaluatedProject> projects)
    {
        var packages = projects.SelectMany(each => each.Packages).Select(package => package.Name).Distinct().ToList();
        var targetFrameworks = projects.SelectMany(each => each.TargetFrameworks).Order(StringComparer.Ordinal);
        return
        [
            new Fact("Languages", languages),
            new Fact("Target frameworks", targetFrameworks),
            new Fact("Test framework", KnownTestFrameworks.Where(name => IsReferenced(name, packages))),
            new Fact("Nullable", ValuesOf(projects, "Nullable", whenUnset: "disable")),
            new Fact("Warnings as errors", ValuesOf(projects, "TreatWarningsAsErrors", whenUnset: "false")),
            new Fact("Analyzers", DescribeAnalyzers(projects, packages)),
            new Fact(
                "Central package versions",
                ValuesOf(projects, "ManagePackageVersionsCentrally", whenUnset: "false")
            ),
        ];
    }

    /// <summary>The stacks besides .NET: at the root, in each package and beside each .NET project.</summary>
    private static List<string> FindOtherLanguages(FileStore files, ProjectGraph graph)
    {
        var packageFolders = WorkspaceDetection.Detect(files).Packages.Select(package => package.Path);
        string[] folders = ["", .. packageFolders, .. graph.Paths.Select(ProjectPath.FolderOf)];
        var stacks = folders
            .SelectMany(folder => StackDetection.FindManifests(files, folder))
            .Select(found => found.Stack);
        return [.. stacks.Where(stack => stack != ".NET")];
    }

    private static bool IsReferenced(string testFramework, List<string> packages) =>
        packages.Exists(package => package.StartsWith(testFramework, StringComparison.OrdinalIgnoreCase));

    private static List<string> DescribeAnalyzers(List<EvaluatedProject> projects, List<string> packages)
    {
        var levels = ValuesOf(projects, "AnalysisLevel", whenUnset: "none").Select(level => $"AnalysisLevel {level}");
        var modes = ValuesOf(projects, "AnalysisMode", whenUnset: null).Select(mode => $"AnalysisMode {mode}");
        var analyzers = packages.Where(name => name.Contains("Analyzer", StringComparison.OrdinalIgnoreCase));
        return [.. levels, .. modes, .. analyzers];
    }

    /// <summary>An MSBuild property's value in each project.</summary>
    private static IEnumerable<string> ValuesOf(List<EvaluatedProject> projects, string property, string? whenUnset) =>
        projects.Select(each => each.Settings.GetValueOrDefault(property) ?? whenUnset).OfType<string>();

    private static TemplateModel TableRow(ProjectView project, EvaluatedProject evaluated)
    {
        var references = evaluated.References.Select(path => Path.GetFileNameWithoutExtension(path)).ToList();
        return new TemplateModel
        {
            ["path"] = TableCell(project, MarkdownText.InlineCode(evaluated.Path)),
            ["kind"] = evaluated.IsTest ? "tests" : evaluated.OutputKind,
            ["frameworks"] = TableCell(project, string.Join(", ", evaluated.TargetFrameworks)),
            ["references"] = TableCell(project, references.Count == 0 ? "-" : Words.CommaList(references)),
        };
    }

    private static string TableCell(ProjectView project, string text) =>
        MarkdownText.EscapeCell(project.FormatTitle(text));

    /// <summary>One line about the stack. It is left out if it has no values.</summary>
    private sealed record Fact(string Label, IEnumerable<string> Values)
    {
        public string Text => $"**{Label}**: {Words.CommaList(Values.Distinct())}";
    }
}
