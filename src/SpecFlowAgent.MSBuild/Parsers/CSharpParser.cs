using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>
/// Finds the declarations of a C# file. It is parsed under each combination of the symbols that its <c>#if</c> lines
/// test, since a project may be built for several frameworks in one run.
/// </summary>
internal static class CSharpParser
{
    private const int MaxCombinedSymbols = 4;

    public static ParsedSource Parse(string text)
    {
        var plain = ParseWith(text, symbols: []);
        var found = new CSharpDeclarations().In(plain);
        foreach (var symbols in SymbolSets(plain))
        {
            var others = new CSharpDeclarations().In(ParseWith(text, symbols));
            found.AddRange(others.FindAll(other => !found.Exists(known => IsSameText(known, other))));
        }

        var comments = plain
            .DescendantTrivia()
            .Where(IsComment)
            .Select(trivia => new SourceRange(trivia.FullSpan.Start, trivia.FullSpan.End));
        return new ParsedSource([.. found.OrderBy(declaration => declaration.Start)], [.. comments])
        {
            ImportOffset = ImportOffset(plain),
        };
    }

    private static CompilationUnitSyntax ParseWith(string text, IEnumerable<string> symbols)
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: symbols);
        return CSharpSyntaxTree.ParseText(text, options).GetCompilationUnitRoot();
    }

    private static List<List<string>> SymbolSets(CompilationUnitSyntax file)
    {
        var conditions = file.DescendantNodes(descendIntoTrivia: true).OfType<ConditionalDirectiveTriviaSyntax>();
        var names = conditions.SelectMany(directive => directive.DescendantNodes().OfType<IdentifierNameSyntax>());
        var symbols = names
            .Select(name => name.Identifier.Text)
            .Where(SyntaxFacts.IsValidIdentifier)
            .Distinct()
            .ToList();
        if (symbols.Count > MaxCombinedSymbols)
        {
            return [symbols, .. symbols.Select(symbol => new List<string> { symbol })];
        }

        List<List<string>> sets =
        [
            [],
        ];
        foreach (var symbol in symbols)
        {
            sets.AddRange(sets.ConvertAll<List<string>>(set => [.. set, symbol]));
        }

        return sets[1..];
    }

    private static bool IsSameText(Declaration known, Declaration other)
    {
        var overlaps = known.Start < other.End && other.Start < known.End;
        var isAround = known.Kind == DeclarationKind.Type && known.Key != other.Key;
        return overlaps && !isAround;
    }

    private static bool IsComment(SyntaxTrivia trivia) =>
        trivia.Kind()
            is SyntaxKind.SingleLineCommentTrivia
                or SyntaxKind.MultiLineCommentTrivia
                or SyntaxKind.SingleLineDocumentationCommentTrivia
                or SyntaxKind.MultiLineDocumentationCommentTrivia;

    /// <summary>A using must come after any <c>#define</c>, <c>extern alias</c> and <c>global using</c>.</summary>
    private static int ImportOffset(CompilationUnitSyntax file)
    {
        var defines = file.GetLeadingTrivia()
            .Where(trivia => trivia.Kind() is SyntaxKind.DefineDirectiveTrivia or SyntaxKind.UndefDirectiveTrivia);
        var globalUsings = file.Usings.Where(directive => directive.GlobalKeyword != default);
        var before = file.Externs.Concat<SyntaxNode>(globalUsings).Select(node => node.Span);
        return before.Concat(defines.Select(trivia => trivia.Span)).Select(span => span.End).DefaultIfEmpty(0).Max();
    }
}
