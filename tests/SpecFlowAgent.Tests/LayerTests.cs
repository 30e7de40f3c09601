using System.Text.RegularExpressions;

namespace SpecFlowAgent.Tests;

/// <summary>Holds the source to the layers that docs/architecture.md lists.</summary>
public class LayerTests
{
    private static readonly string[] Layers =
    [
        "Text",
        "Storage",
        "Processes",
        "Formats",
        "Plan",
        "Repository",
        "Toolchains",
        "Gates",
        "Evidence",
        "Findings",
        "Workflow",
        "Memory",
        "Briefing",
        "WebChat",
        "Quick",
        "Agents.Install",
        "Archives",
        "Import",
        "Board",
        "Agents.Run",
        "Setup",
    ];

    private static readonly Dictionary<string, string> Core = ReadSources("SpecFlowAgent.Core");

    [Fact]
    public void Folders_depend_only_on_those_before_them() =>
        Assert.Empty(Core.SelectMany(file => WrongReferences(file.Key, file.Value)));

    [Theory]
    [InlineData("using SpecFlowAgent.Core.Workflow;")]
    [InlineData("using SpecFlowAgent.Core.Workflow.Sessions;")]
    [InlineData("using static SpecFlowAgent.Core.Workflow.NextSteps;")]
    [InlineData("var next = Workflow.NextSteps.For(project);")]
    [InlineData("Workflow\n    .Sessions.SessionStart.Run(store);")]
    public void A_wrong_reference_in_a_subfolder_is_found(string code) =>
        Assert.Equal(["Plan/Tasks/Wrong.cs uses Workflow"], WrongReferences("Plan/Tasks/Wrong.cs", code));

    [Fact]
    public void Every_folder_is_in_a_layer() =>
        Assert.DoesNotContain(Core.Keys, path => path.Contains('/') && LayerOf(path) < 0);

    // The references are found by namespace, so a file in the wrong one could hide them.
    [Fact]
    public void Every_namespace_is_that_of_its_folder() =>
        Assert.All(Core, file => Assert.Contains($"namespace {NamespaceOf(file.Key)};", file.Value));

    [Fact]
    public void The_command_line_opens_no_transaction()
    {
        var writers = ReadSources("SpecFlowAgent.Cli")
            .Where(file => Regex.IsMatch(file.Value, @"\bTransaction\b|[Ss]tore\s*\.Write\b"))
            .Select(file => file.Key);

        Assert.Empty(writers);
    }

    private static IEnumerable<string> WrongReferences(string path, string code)
    {
        var laterLayers = Layers.Skip(LayerOf(path) + 1);
        var compact = Regex.Replace(code, @"\s*\.\s*", ".");
        return laterLayers.Where(layer => Uses(compact, layer)).Select(layer => $"{path} uses {layer}");
    }

    /// <summary>Within Core a type can also be reached without a using, as in <c>Memory.Backlog</c>.</summary>
    private static bool Uses(string code, string layer)
    {
        var types = Core.Keys.Where(path => IsIn(path, layer)).Select(path => path[..^".cs".Length].Replace('/', '.'));
        var names = types.Prepend($"Core.{layer}").Where(name => code.Contains(name, StringComparison.Ordinal));
        return names.Any(name => Regex.IsMatch(code, $@"\b{Regex.Escape(name)}\b"));
    }

    private static int LayerOf(string path) => Array.FindIndex(Layers, layer => IsIn(path, layer));

    private static bool IsIn(string path, string layer) =>
        path.StartsWith(layer.Replace('.', '/') + "/", StringComparison.Ordinal);

    private static string NamespaceOf(string path) =>
        string.Join('.', ["SpecFlowAgent.Core", .. path.Split('/')[..^1]]);

    private static Dictionary<string, string> ReadSources(string project)
    {
        var root = Path.Combine(Places.Repository, "src", project);
        return Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllText);
    }
}
