using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SpecFlowAgent.MSBuild;

/// <summary>C# with its bodies left out: types, signatures and their comments stay as written.</summary>
internal static class Skeleton
{
    public static string Of(string source)
    {
        var bodies = CSharpSyntaxTree
            .ParseText(source)
            .GetRoot()
            .DescendantNodes(node => !IsBody(node))
            .Where(node => IsBody(node) && node.Span.Length > 12);
        return SourceText
            .From(source)
            .WithChanges(
                bodies.Select(body => new TextChange(
                    TextSpan.FromBounds(body.GetFirstToken().GetPreviousToken().Span.End, body.Span.End),
                    body switch
                    {
                        BlockSyntax => " { ... }",
                        ArrowExpressionClauseSyntax => " => ...",
                        _ => " = ...",
                    }
                ))
            )
            .ToString();
    }

    private static bool IsBody(SyntaxNode node) =>
        node is BlockSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax { Span.Length: > 80 };
}
