using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>
/// The commands that a project's GitHub workflows run on a push or a pull request. They are shown, never run.
/// </summary>
internal static partial class WorkflowCommands
{
    private static readonly string[] Triggers = ["push", "pull_request", "workflow_call"];

    /// <summary>
    /// Those that look like checks come first. What only steers a script, or ships the code, is left out.
    /// </summary>
    public static List<string> Read(FileStore files)
    {
        var paths = files.FilesIn(".github/workflows").Where(path => Path.GetExtension(path) is ".yml" or ".yaml");
        var commands = paths.SelectMany(path => CommandsIn(path, files.TryReadText(path) ?? "")).Distinct();
        return
        [
            .. commands
                .Where(command => !Plumbing().IsMatch(command) && !UnsafeCommands.Ships(command))
                .OrderByDescending(Check().IsMatch),
        ];
    }

    private static List<string> CommandsIn(string path, string text)
    {
        var yaml = new YamlStream();
        try
        {
            yaml.Load(new StringReader(text));
        }
        catch (Exception error) when (error is YamlException or ArgumentException or InvalidOperationException)
        {
            return [$"(could not tell: {path} is not valid YAML)"];
        }

        var workflow = yaml.Documents.FirstOrDefault()?.RootNode;
        var events = Child(workflow, "on")?.AllNodes.OfType<YamlScalarNode>() ?? [];
        if (!events.Any(name => Triggers.Contains(name.Value)))
        {
            return [];
        }

        var jobs = (Child(workflow, "jobs") as YamlMappingNode)?.Children.Values ?? [];
        var steps = jobs.Select(job => Child(job, "steps")).OfType<YamlSequenceNode>().SelectMany(list => list);
        var scripts = steps.Select(step => Child(step, "run")).OfType<YamlScalarNode>();
        return [.. scripts.SelectMany(script => LinesOf(script.Value ?? ""))];
    }

    private static YamlNode? Child(YamlNode? node, string key) =>
        node is YamlMappingNode map && map.Children.TryGetValue(key, out var child) ? child : null;

    private static IEnumerable<string> LinesOf(string script)
    {
        var lines = SourceText.ToLf(script).Replace("\\\n", " ", StringComparison.Ordinal).Split('\n');
        return lines.Select(Words.CollapseWhitespace).Where(line => line is not ("" or ['#', ..]));
    }

    [GeneratedRegex(
        @"^((if|then|else|elif|fi|for|while|do|done|case|esac|exit|set|export|cd|echo|printf|cat|sleep"
            + @"|curl|wget|tar|sudo|mkdir|cp|mv|rm|chmod|gh|EOF)(\s|;|$)|[{}]$)"
    )]
    private static partial Regex Plumbing();

    [GeneratedRegex(@"test|lint|check|verify|format|fmt|build|\b(vet|tsc|mypy|ruff|clippy|biome|audit)\b")]
    private static partial Regex Check();
}
