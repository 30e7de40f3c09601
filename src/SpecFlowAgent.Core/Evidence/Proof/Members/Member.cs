using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Evidence.Proof.Members;

/// <summary>A declaration in one version of a file.</summary>
internal sealed partial class Member(SourceFile file, Declaration declaration)
{
    public SourceFile File => file;

    public Declaration Declaration => declaration;

    public DeclarationKind Kind => declaration.Kind;

    public string Name => declaration.Name;

    /// <summary>Its name, and that of its type, by which a constructor is called.</summary>
    public IEnumerable<string> UsedAs => [Name, declaration.Container.Split('.')[^1]];

    public string Key => declaration.Key;

    public bool IsFunction => Kind == DeclarationKind.Function;

    public int Line => file.Text.AsSpan(0, declaration.Start).Count('\n') + 1;

    public string Text => file.Text[declaration.Start..declaration.End];

    /// <summary>A function up to its body.</summary>
    public string Header => file.Text[declaration.Start..declaration.BodyStart];

    public string Body => file.Text[declaration.BodyStart..declaration.End];

    public string Code => field ??= file.CodeIn(declaration.Start, declaration.End);

    /// <summary>The same wherever it is moved, and whatever it is renamed to.</summary>
    public string BodyCode =>
        field ??= Words.CollapseWhitespace(
            file.CodeIn(Math.Max(declaration.Start, declaration.BodyStart), declaration.End)
        );

    /// <summary>Whether it is a type whose parts are declarations of their own.</summary>
    public bool HasMembers =>
        Kind == DeclarationKind.Type && file.Members.Exists(other => other.Declaration.Container == Key);

    /// <summary>Whether its body does nothing but return a constant.</summary>
    public bool IsStub => StubBody().IsMatch(BodyCode);

    /// <summary>Whether its body has not even that, as a hook's has not.</summary>
    public bool IsEmpty => !BodyCode.Replace("pass", "", StringComparison.Ordinal).Any(char.IsLetterOrDigit);

    /// <summary>The white space that its line starts with.</summary>
    public string Indent
    {
        get
        {
            var line = file.Text.AsSpan(file.Text.AsSpan(0, declaration.Start).LastIndexOf('\n') + 1);
            return line[..line.IndexOfAnyExcept(" \t")].ToString();
        }
    }

    public TextEdit ReplaceWith(string text) => new(declaration.Start, declaration.End, text);

    [GeneratedRegex(@"^[^\p{L}]*((get|return|pass|null|None|nil|undefined|default|(?i:true|false)|m)\b[^\p{L}]*)*$")]
    private static partial Regex StubBody();
}
