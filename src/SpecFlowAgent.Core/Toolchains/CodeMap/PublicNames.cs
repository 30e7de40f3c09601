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
                .Select(declaration => declaration.Name)
                .Distinct(),
        ];
    }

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
            SourceLanguage.Go => char.IsUpper(declaration.Name[0]),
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
        @"^(export( default)?|(module\.)?exports(\.\w+)? =) (\{([\s,:]*(?<name>(?>[\w$]+)))*|(?<name>[\w$]+);?$)",
        RegexOptions.Multiline
    )]
    private static partial Regex ExportList();
}
