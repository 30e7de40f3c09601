using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>One version of a source file, parsed.</summary>
internal sealed partial class SourceFile
{
    private readonly ParsedSource parsed;

    public SourceFile(string path, SourceToParse source, ParsedSource parsed)
    {
        this.parsed = parsed;
        Path = path;
        Language = source.Language;
        Text = source.Text;
        var members = parsed.Declarations.ConvertAll(declaration => new Member(this, declaration));
        Imports = members.FindAll(member => member.Kind == DeclarationKind.Import);
        Members = members.FindAll(member => member.Kind != DeclarationKind.Import);
    }

    public string Path { get; }

    public SourceLanguage Language { get; }

    public string Text { get; }

    public List<Member> Members { get; }

    public List<Member> Imports { get; }

    public int ImportOffset => parsed.ImportOffset;

    /// <summary>Whether a missing name stops the build, and so can never look like a test's failure.</summary>
    public bool IsCompiled => Language is SourceLanguage.CSharp or SourceLanguage.Go;

    /// <summary>Where a name can be declared only once.</summary>
    public string Scope =>
        Language switch
        {
            SourceLanguage.CSharp => "C#",
            SourceLanguage.Go => $"{ProjectPath.FolderOf(Path)}/",
            _ => Path,
        };

    /// <summary>A part of the text without its comments and blank lines.</summary>
    public string CodeIn(int start, int end)
    {
        var code = new StringBuilder();
        var position = start;
        foreach (var comment in parsed.Comments.Where(comment => comment.Start >= start && comment.End <= end))
        {
            // To Go, some comments are instructions.
            if (comment.Start >= position && !Text.AsSpan(comment.Start).StartsWith("//go:"))
            {
                code.Append(Text, position, comment.Start - position);
                position = comment.End;
            }
        }

        var lines = code.Append(Text, position, end - position).ToString().Split('\n');
        return string.Join('\n', lines.Select(line => line.TrimEnd()).Where(line => line.Length > 0));
    }

    /// <summary>The lines that run as the file is loaded, less declarations, imports and plain exports.</summary>
    public IEnumerable<string> LooseLines()
    {
        var loose = new StringBuilder();
        var position = 0;
        foreach (
            var declaration in Members
                .Where(member => !member.HasMembers)
                .Concat(Imports)
                .Select(member => member.Declaration)
                .OrderBy(each => each.Start)
        )
        {
            loose.Append(CodeIn(position, Math.Max(position, declaration.Start))).Append('\n');
            position = Math.Max(position, declaration.End);
        }

        var lines = loose.Append(CodeIn(position, Text.Length)).ToString().Split('\n', StringSplitOptions.TrimEntries);
        return lines.Where(line => !Frame().IsMatch(line));
    }

    // Brackets, a name in a list, the first line of a class, "use strict", or an export of names.
    [GeneratedRegex(
        @"^(\W*(\w+\W*)?|.*\bclass \w+.*|\W*use strict\W*"
            + @"|(module\.)?exports(\.\w+)? =[\w\s{},;]*|export default \w+;?)$"
    )]
    private static partial Regex Frame();
}
