using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>
/// The commands that a project's GitHub workflows run on a push or a pull request. They are shown, never run.
/// </summary>
internal static partial class WorkflowCommands
{
    public static List<string> Read(FileStore files)
    {
        var workflows = files.FilesIn(".github/workflows").Where(path => Path.GetExtension(path) is ".yml" or ".yaml");
        var texts = workflows
            .Select(path => SourceText.ToLf(files.TryReadText(path) ?? ""))
            .Where(text => Trigger().IsMatch(text));
        return [.. texts.SelectMany(text => RunStep().Matches(text)).SelectMany(CommandsOf).Distinct()];
    }

    private static IEnumerable<string> CommandsOf(Match step)
    {
        var value = step.Groups["value"].Value.Trim();
        var block = step.Groups["line"]
            .Captures.Select(line => line.Value.Trim())
            .Where(line => line is not ("" or ['#', ..]));
        return value switch
        {
            ['|', ..] => string.Join('\n', block).Replace("\\\n", "", StringComparison.Ordinal).Split('\n'),
            ['>', ..] => [string.Join(' ', block)],
            ['"', .., '"'] or ['\'', .., '\''] => [value[1..^1]],
            _ => [value],
        };
    }

    [GeneratedRegex(@"\b(push|pull_request|workflow_call)\b")]
    private static partial Regex Trigger();

    // "run:" with its value, and the lines that are indented further than that key.
    [GeneratedRegex(
        @"^(?<indent> *)(?<dash>- )?run: +(?<value>\S.*)(\n(\k<indent>(?(dash)  ) (?<line>.*)|(?=\n)))*",
        RegexOptions.Multiline
    )]
    private static partial Regex RunStep();
}
