using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Rules;

/// <summary>
/// Reads an agent's instruction files, such as CLAUDE.md. Hard rules, decisions and pitfalls go to memory, and the
/// rest to the conventions.
/// </summary>
internal sealed partial class InstructionFileReader : ToolFileReader
{
    // Every brief carries every constraint, so only a few short ones may become that.
    private const int MaxConstraints = 10;
    private const int MaxConstraintLength = 200;

    private const string CursorExtension = ".mdc";
    private const string Bullet = "- ";

    public override string HintName => "instruction files";

    // A folder that also has a plan or a chat was named for that.
    public override IEnumerable<string> FindFallbackInFolder(ImportFolder folder) => folder.Files.Where(HasKnownName);

    /// <summary>Plain Markdown says nothing of its purpose, so here the name counts too.</summary>
    public override bool Recognizes(InputFile file)
    {
        if (JsonHead.IsJson(file))
        {
            return false;
        }

        return HasKnownName(file.FullPath ?? file.Name) || RuleKey().IsMatch(FrontMatterOf(file.Head));
    }

    public override ImportedContent Read(List<InputFile> files)
    {
        var content = new ImportedContent("instructions");
        foreach (var file in files)
        {
            AddFile(content, file.ReadText());
        }

        if (content.IsEmpty)
        {
            content.Remarks.Add("There is nothing in it but what spec wrote itself.");
        }

        return content;
    }

    private static bool HasKnownName(string path) => KnownName().IsMatch(path.Replace('\\', '/'));

    private static string FrontMatterOf(string text) => FrontMatter().Match(text).Value;

    private static void AddFile(ImportedContent content, TextFile file)
    {
        var text = SourceText.ToLf(file.Text);
        var frontMatter = FrontMatterOf(text);
        var body = new MarkdownFile(file with { Text = SpecBlock().Replace(text[frontMatter.Length..], "") });
        var defaultHeading = ValueOf(frontMatter, "name") ?? HeadingFromName(Path.GetFileName(file.Path));
        var globs = ValueOf(frontMatter, "globs");
        foreach (var part in ConventionReader.Read(body, defaultHeading).Where(part => !Include().IsMatch(part.Text)))
        {
            if (globs is not null)
            {
                // A rule for some files only stays a convention, with those files in its heading.
                content.Conventions.Add(part with { Heading = $"{part.Heading} ({globs})" });
            }
            else if (MemoryKindOf(part, content) is { } kind)
            {
                content.Items.Add(new ImportedItem(kind, part.Text[Bullet.Length..]));
            }
            else
            {
                content.Conventions.Add(part);
            }
        }
    }

    private static string HeadingFromName(string fileName)
    {
        if (fileName.EndsWith(CursorExtension, StringComparison.Ordinal))
        {
            return fileName[..^CursorExtension.Length];
        }

        return $"From {fileName}";
    }

    /// <summary>Null for a part that stays a convention.</summary>
    private static string? MemoryKindOf(Convention part, ImportedContent content)
    {
        if (!IsSimpleItem(part))
        {
            return null;
        }

        var heading = MemoryHeading().Match(part.Heading);
        if (heading.Success)
        {
            return heading.Groups.Values.Last(group => group.Success).Name;
        }

        var isShortHardRule = HardRule().IsMatch(part.Text) && part.Text.Length <= MaxConstraintLength;
        return isShortHardRule && HasRoomForConstraint(content) ? MemoryKinds.Constraint : null;
    }

    /// <summary>A list item without sub-items or code.</summary>
    private static bool IsSimpleItem(Convention part) =>
        part.IsItem
        && !part.Text.Contains("\n  -", StringComparison.Ordinal)
        && !part.Text.Contains("```", StringComparison.Ordinal);

    private static bool HasRoomForConstraint(ImportedContent content) =>
        content.Items.Count(item => item.MemoryKind == MemoryKinds.Constraint) < MaxConstraints;

    // Cursor writes its globs unquoted even where that is not YAML, so a YAML parser would refuse real files.
    private static string? ValueOf(string frontMatter, string key)
    {
        var prefix = key + ":";
        var lines = frontMatter.Split('\n').Where(line => line.StartsWith(prefix, StringComparison.Ordinal));
        var values = lines.Select(line => line[prefix.Length..].Trim(' ', '"', '\'', '[', ']'));
        return values.FirstOrDefault(value => value.Length > 0);
    }

    // Such as "AGENTS.md", ".cursorrules", "style.mdc" or ".roo/rules/tests.md".
    [GeneratedRegex(
        @"(^|/)((CLAUDE(\.local)?|AGENTS|GEMINI|SKILL|copilot-instructions)\.md"
            + @"|\.(cursor|windsurf|cline|roo)rules"
            + @"|[^/]+\.mdc"
            + @"|\.(cursor|roo|claude)/rules/.+\.md)$"
    )]
    private static partial Regex KnownName();

    // The block between two lines of "---" at the start of a file, with those lines.
    [GeneratedRegex(@"\A---\r?\n(.*?\n)??---[ \t]*(\r?\n|\z)", RegexOptions.Singleline)]
    private static partial Regex FrontMatter();

    // The keys of a rule of Cursor or Copilot, or those of a skill.
    [GeneratedRegex(@"^(globs|alwaysApply|applyTo):|^name:[\s\S]*^description:", RegexOptions.Multiline)]
    private static partial Regex RuleKey();

    [GeneratedRegex("<!-- spec:begin -->.*?<!-- spec:end -->", RegexOptions.Singleline)]
    private static partial Regex SpecBlock();

    // A paragraph that only pulls in other files, such as "@AGENTS.md".
    [GeneratedRegex(@"^(@\S+\s*)+$")]
    private static partial Regex Include();

    // Each group is named after the kind of memory that the items under such a heading get.
    [GeneratedRegex(
        $"(?<{MemoryKinds.Decision}>decision)"
            + $"|(?<{MemoryKinds.Avoid}>gotcha|pitfall|avoid)"
            + $"|(?<{MemoryKinds.Lesson}>lesson|learning)"
            + $"|(?<{MemoryKinds.Concern}>known issue)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MemoryHeading();

    [GeneratedRegex(@"\b(never|must)\b", RegexOptions.IgnoreCase)]
    private static partial Regex HardRule();
}
