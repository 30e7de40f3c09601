using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SpecFlowAgent.MSBuild;

/// <summary>C# with its bodies left out: types, signatures and their comments stay as written.</summary>
internal static class Skeleton
{
    private const int MaxKeptBodyLength = 12;
    private const int MaxKeptInitializerLength = 80;

    public static string Of(string source)
    {
        var root = CSharpSyntaxTree.ParseText(source).GetRoot();
        var outermostBodies = root.DescendantNodes(descendIntoChildren: node => !IsBody(node)).Where(IsBody);
        var changes = outermostBodies.Where(body => body.Span.Length > MaxKeptBodyLength).Select(Elide);
        return SourceText.From(source).WithChanges(changes).ToString();
    }

    private static bool IsBody(SyntaxNode node) =>
        node switch
        {
            BlockSyntax or ArrowExpressionClauseSyntax => true,
            EqualsValueClauseSyntax => node.Span.Length > MaxKeptInitializerLength,
            _ => false,
        };

    private static TextChange Elide(SyntaxNode body)
    {
        var placeholder = body switch
        {
            BlockSyntax => " { ... }",
            ArrowExpressionClauseSyntax => " => ...",
            _ => " = ...",
        };

        // The line break before the body goes too, so that the placeholder ends the signature's line.
        var signatureEnd = body.GetFirstToken().GetPreviousToken().Span.End;
        return new TextChange(TextSpan.FromBounds(signatureEnd, body.Span.End), placeholder);
    }
}
