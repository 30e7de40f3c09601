using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>Picks, of a file's declarations, the types and functions that other code may use.</summary>
internal static partial class PublicNames
{
    public static List<string> In(SourceToParse source, ParsedSource parsed)
    {
        var candidates = parsed.Declarations.Where(declaration => declaration.Kind != DeclarationKind.Import);
        return
        [
            .. candidates
                .Where(declaration => IsPublic(source, declaration))
                .OrderByDescending(declaration => declaration.Kind == DeclarationKind.Type)
                .SelectMany(declaration => NamesOf(declaration.Name))
                .Distinct(),
        ];
    }

    /// <summary>In JavaScript, one declaration may bind several, as in <c>const { a, b: c } = d</c>.</summary>
    private static IEnumerable<string> NamesOf(string name) =>
        name is ['{' or '[', ..]
            ? BoundName().Matches(name).Where(match => match.Groups["name"].Success).Select(match => match.Value)
            : [name];

    private static bool IsPublic(SourceToParse source, Declaration declaration)
    {
        if (source.Language == SourceLanguage.CSharp)
        {
            return declaration.Kind == DeclarationKind.Type && PublicType().IsMatch(source.Text, declaration.Start);
        }

        if (declaration.Container.Length > 0 || declaration.Name.Length == 0)
        {
            return false;
        }

        return source.Language switch
        {
            SourceLanguage.Go => char.IsUpper(declaration.Name[0])
                && !GoMethod().IsMatch(source.Text, declaration.Start),
            SourceLanguage.Python => declaration.Kind != DeclarationKind.Value && !declaration.Name.StartsWith('_'),
            _ => IsExported(source.Text, declaration),
        };
    }

    private static bool IsExported(string text, Declaration declaration)
    {
        var lineStart = text.AsSpan(0, declaration.Start).LastIndexOf('\n') + 1;
        return Export().IsMatch(text, lineStart)
            || ExportList()
                .Matches(text)
                .Any(list => list.Groups["name"].Captures.Any(name => name.Value == declaration.Name));
    }

    // Attributes and modifiers, up to "public"
    [GeneratedRegex(@"\G(\[[^\n]*\]\s*|(?!(class|record|struct|interface|enum|delegate)\b)\w+\s+|#.*\s*)*public\b")]
    private static partial Regex PublicType();

    [GeneratedRegex(@"\G(@.*\s+)*(export\b|(module\.)?exports\b)")]
    private static partial Regex Export();

    // "export { a, b }", "export default a" or "module.exports = { a, b }"
    [GeneratedRegex(
        @"^(export( default)?\b|(module\.)?exports(\.\w+)? *=) *(\{([\s,:]*(?<name>(?>[\w$]+)))*|(?<name>[\w$]+);?$)",
        RegexOptions.Multiline
    )]
    private static partial Regex ExportList();

    [GeneratedRegex(@"\Gfunc\s*\(")]
    private static partial Regex GoMethod();

    // A comment or a default value, which are passed over, or a name that is not a key
    [GeneratedRegex(@"//.*|=[^,}\]]*|(?<name>(?>[\w$]+))(?!\s*:)")]
    private static partial Regex BoundName();
}
