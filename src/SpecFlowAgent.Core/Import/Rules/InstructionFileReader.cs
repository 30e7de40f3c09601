using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Rules;

/// <summary>An agent's instruction files: hard rules, decisions and pitfalls go to memory, and the rest to the conventions.</summary>
internal static partial class InstructionFileReader
{
    // Every brief carries every constraint, so only a few short ones may become that.
    private const int MostConstraints = 10;
    private const int LongestConstraint = 200;

    /// <summary>Plain Markdown says nothing of its purpose, so here the name counts too.</summary>
    public static bool Is(InputFile file) =>
        HasName(file.FullPath ?? file.Name)
        || (FrontMatter().Match(file.Head) is { Success: true } header && RuleKey().IsMatch(header.Value));

    public static bool HasName(string path) => Name().IsMatch(path.Replace('\\', '/'));

    public static ImportedContent Read(List<InputFile> files)
    {
        var harvest = new ImportedContent("instructions");
        foreach (var source in files.Select(file => file.ReadText()))
        {
            var text = SourceText.WithLf(source.Text);
            var (header, name) = (FrontMatter().Match(text).Value, Path.GetFileName(source.Path));
            var scope = HeaderValue(header, "globs") is { } globs ? $" ({globs})" : "";
            var file = new MarkdownFile(source with { Text = OurBlock().Replace(text[header.Length..], "") });
            foreach (
                var part in ConventionsFile
                    .In(
                        file,
                        HeaderValue(header, "name")
                            ?? (name.EndsWith(".mdc", StringComparison.Ordinal) ? name[..^4] : $"From {name}")
                    )
                    .Where(part => !Include().IsMatch(part.Text))
            )
            {
                var isShortItem =
                    part.IsItem
                    && !part.Text.Contains("\n  -", StringComparison.Ordinal)
                    && !part.Text.Contains("```", StringComparison.Ordinal)
                    && scope.Length == 0;
                var kind =
                    !isShortItem ? null
                    : MemoryHeading().Match(part.Heading) is { Success: true } heading
                        ? heading.Groups.Values.Last(group => group.Success).Name
                    : HardRule().IsMatch(part.Text)
                    && part.Text.Length <= LongestConstraint
                    && harvest.Items.Count(item => item.Kind == "constraint") < MostConstraints
                        ? "constraint"
                    : null;
                if (kind is null)
                {
                    harvest.Conventions.Add(part with { Heading = part.Heading + scope });
                }
                else
                {
                    harvest.Items.Add((kind, part.Text[2..]));
                }
            }
        }

        harvest.Remarks.AddRange(
            harvest.Conventions.Count + harvest.Items.Count == 0
                ? ["There is nothing in it but what spec wrote itself."]
                : []
        );
        return harvest;
    }

    // Cursor writes its globs unquoted even where that is not YAML, so a YAML parser would refuse real files.
    private static string? HeaderValue(string header, string key) =>
        header
            .Split('\n')
            .Where(line => line.StartsWith(key + ":", StringComparison.Ordinal))
            .Select(line => line[(key.Length + 1)..].Trim(' ', '"', '\'', '[', ']'))
            .FirstOrDefault(value => value.Length > 0);

    [GeneratedRegex(
        @"(^|/)((CLAUDE(\.local)?|AGENTS|GEMINI|SKILL|copilot-instructions)\.md|\.(cursor|windsurf|cline|roo)rules|[^/]+\.mdc|\.(cursor|roo|claude)/rules/.+\.md)$"
    )]
    private static partial Regex Name();

    [GeneratedRegex(@"\A---\r?\n(.*?\n)??---[ \t]*(\r?\n|\z)", RegexOptions.Singleline)]
    private static partial Regex FrontMatter();

    [GeneratedRegex(@"^(globs|alwaysApply|applyTo):|^name:[\s\S]*^description:", RegexOptions.Multiline)]
    private static partial Regex RuleKey();

    [GeneratedRegex("<!-- spec:begin -->.*?<!-- spec:end -->", RegexOptions.Singleline)]
    private static partial Regex OurBlock();

    [GeneratedRegex(@"^(@\S+\s*)+$")]
    private static partial Regex Include();

    [GeneratedRegex(
        "(?<decision>decision)|(?<avoid>gotcha|pitfall|avoid)|(?<lesson>lesson|learning)|(?<concern>known issue)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MemoryHeading();

    [GeneratedRegex(@"\b(never|must)\b", RegexOptions.IgnoreCase)]
    private static partial Regex HardRule();
}
