using System.Text;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>One version of a source file, parsed.</summary>
internal sealed class SourceFile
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
}
