using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>Writes a C# member with bodies that compile, do nothing, and return defaults.</summary>
internal static class CSharpEmptier
{
    /// <summary>Null for a member that has no body.</summary>
    public static string? Empty(SyntaxNode member)
    {
        var accessors = (member as BasePropertyDeclarationSyntax)?.AccessorList?.Accessors ?? [];
        var changes = accessors.Prepend(member).SelectMany(owner => EmptyBodyOf(owner, member)).ToList();
        return changes.Count == 0 ? null : SourceText.From(member.ToString()).WithChanges(changes).ToString();
    }

    /// <param name="owner">The member itself, or one of its accessors.</param>
    /// <param name="member">The member.</param>
    private static IEnumerable<TextChange> EmptyBodyOf(SyntaxNode owner, SyntaxNode member)
    {
        if (
            owner.ChildNodes().FirstOrDefault(node => node is BlockSyntax or ArrowExpressionClauseSyntax)
            is not { } body
        )
        {
            return [];
        }

        var block = $"{{ {AssignOutputs(member)}{ReturnStatement(owner, member, body)} }}";
        var text = owner is BasePropertyDeclarationSyntax ? $"{{ get {block} }}" : block;

        // Up to the owner's end, since the semicolon after an expression body must go too.
        var span = TextSpan.FromBounds(body.SpanStart - member.SpanStart, owner.Span.End - member.SpanStart);
        return [new TextChange(span, text)];
    }

    private static string AssignOutputs(SyntaxNode member)
    {
        var parameters = member.ChildNodes().OfType<ParameterListSyntax>().SelectMany(list => list.Parameters);
        var outputs = parameters
            .Where(parameter => parameter.Modifiers.Any(SyntaxKind.OutKeyword))
            .Select(parameter => parameter.Identifier.Text);
        if (
            member is ConstructorDeclarationSyntax { Parent: StructDeclarationSyntax, Initializer: null }
            && !Has(member, SyntaxKind.StaticKeyword)
        )
        {
            outputs = outputs.Append("this");
        }

        return string.Concat(outputs.Select(name => $"{name} = default; "));
    }

    private static string ReturnStatement(SyntaxNode owner, SyntaxNode member, SyntaxNode body)
    {
        var returnType = member.ChildNodes().OfType<TypeSyntax>().FirstOrDefault();
        var isSetter = owner is AccessorDeclarationSyntax && !owner.IsKind(SyntaxKind.GetAccessorDeclaration);
        if (returnType is null || isSetter || returnType.ToString() == "void")
        {
            return "";
        }

        if (IsIterator(body))
        {
            return "yield break;";
        }

        // There is no default to return by reference.
        if (returnType is RefTypeSyntax)
        {
            return "throw null;";
        }

        var name = (returnType as QualifiedNameSyntax)?.Right ?? returnType;
        if (Has(member, SyntaxKind.AsyncKeyword))
        {
            return name is GenericNameSyntax ? "return default;" : "";
        }

        return $"return {DefaultOf(name)};";
    }

    /// <summary>A caller that awaits a null task would fail without having looked at any result.</summary>
    private static string DefaultOf(TypeSyntax type) =>
        type switch
        {
            GenericNameSyntax { Identifier.Text: "Task" } task =>
                $"System.Threading.Tasks.Task.FromResult{task.TypeArgumentList}(default)",
            IdentifierNameSyntax { Identifier.Text: "Task" } => "System.Threading.Tasks.Task.FromResult(0)",
            _ => "default",
        };

    private static bool IsIterator(SyntaxNode body) =>
        body.DescendantNodes(node => node is not LocalFunctionStatementSyntax).OfType<YieldStatementSyntax>().Any();

    private static bool Has(SyntaxNode member, SyntaxKind modifier) =>
        member.ChildTokens().Any(token => token.IsKind(modifier));
}
