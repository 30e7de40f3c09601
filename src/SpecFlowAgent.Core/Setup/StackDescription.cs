using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Setup;

/// <summary>What a new <c>CONVENTIONS.md</c> can say about the code that is already there.</summary>
internal static class StackDescription
{
    // The file has a budget of 300 lines.
    private const int MostProjects = 60;

    private static readonly (string Package, string Name)[] TestFrameworks =
    [
        ("xunit", "xUnit"),
        ("NUnit", "NUnit"),
        ("MSTest", "MSTest"),
        ("TUnit", "TUnit"),
        ("Expecto", "Expecto"),
    ];

    public static TemplateModel Describe(ProjectView project, RunContext context)
    {
        var graph = new ProjectGraph(project.Root, context);
        var projects = graph.TryEvaluate(graph.Paths).FindAll(each => each.Error is null);
        var packages = projects.SelectMany(each => each.Packages).Select(package => package.Name).Distinct().ToList();
        var folders = WorkspaceDetection
            .Detect(project.Files)
            .Packages.Select(package => package.Path)
            .Concat(graph.Paths.Select(ProjectPath.FolderOf))
            .Prepend("");
        (string Label, IEnumerable<string> Values)[] facts =
        [
            (
                "Languages",
                folders
                    .SelectMany(folder => StackDetection.In(project.Files, folder))
                    .Select(found => found.Stack)
                    .Where(stack => stack != ".NET")
            ),
            ("Target frameworks", projects.SelectMany(each => each.TargetFrameworks).Order(StringComparer.Ordinal)),
            (
                "Test framework",
                TestFrameworks
                    .Where(known =>
                        packages.Exists(name => name.StartsWith(known.Package, StringComparison.OrdinalIgnoreCase))
                    )
                    .Select(known => known.Name)
            ),
            ("Nullable", Setting("Nullable", "disable")),
            ("Warnings as errors", Setting("TreatWarningsAsErrors", "false")),
            (
                "Analyzers",
                [
                    .. Setting("AnalysisLevel", "none").Select(level => $"AnalysisLevel {level}"),
                    .. Setting("AnalysisMode", null).Select(mode => $"AnalysisMode {mode}"),
                    .. packages.Where(name => name.Contains("Analyzer", StringComparison.OrdinalIgnoreCase)),
                ]
            ),
            ("Central package versions", Setting("ManagePackageVersionsCentrally", "false")),
        ];
        return new()
        {
            ["stack"] = facts
                .Where(fact => fact.Values.Any())
                .Select(fact => project.Title($"**{fact.Label}**: {Words.List(fact.Values.Distinct())}"))
                .ToList(),
            ["projects"] = projects
                .Take(MostProjects)
                .Select(each => new TemplateModel
                {
                    ["path"] = Cell(MarkdownText.Code(each.Path)),
                    ["kind"] = each.IsTest ? "tests" : each.OutputKind,
                    ["frameworks"] = Cell(string.Join(", ", each.TargetFrameworks)),
                    ["references"] = Cell(
                        each.References.Count == 0
                            ? "-"
                            : Words.List(each.References.Select(path => Path.GetFileNameWithoutExtension(path)))
                    ),
                })
                .ToList(),
            ["more_projects"] = Math.Max(0, projects.Count - MostProjects),
        };

        IEnumerable<string> Setting(string name, string? unset) =>
            projects.Select(each => each.Settings.GetValueOrDefault(name) ?? unset).OfType<string>();

        string Cell(string text) => MarkdownText.Cell(project.Title(text));
    }
}
