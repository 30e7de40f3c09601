using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>Lists the usings, types and members of one parse of a C# file.</summary>
internal sealed class CSharpDeclarations
{
    private readonly List<Declaration> found = [];

    public List<Declaration> In(CompilationUnitSyntax file)
    {
        AddChildren(file, container: "");
        return found;
    }

    private static string Compact(SyntaxNode? node) =>
        string.Concat(node?.DescendantTokens().Select(token => token.Text) ?? []);

    private static string NameOf(SyntaxNode member) =>
        member switch
        {
            BaseTypeDeclarationSyntax type => type.Identifier.Text,
            DelegateDeclarationSyntax type => type.Identifier.Text,
            MethodDeclarationSyntax method => method.Identifier.Text,
            LocalFunctionStatementSyntax function => function.Identifier.Text,
            ConstructorDeclarationSyntax constructor => constructor.Identifier.Text,
            DestructorDeclarationSyntax destructor => $"~{destructor.Identifier.Text}",
            OperatorDeclarationSyntax @operator => $"operator {@operator.OperatorToken.Text}",
            ConversionOperatorDeclarationSyntax conversion => $"operator {Compact(conversion.Type)}",
            PropertyDeclarationSyntax property => property.Identifier.Text,
            EventDeclarationSyntax @event => @event.Identifier.Text,
            BaseFieldDeclarationSyntax field => field.Declaration.Variables[0].Identifier.Text,
            _ => "this[]",
        };

    private static T? Child<T>(SyntaxNode node)
        where T : SyntaxNode => node.ChildNodes().OfType<T>().FirstOrDefault();

    private static List<ParameterSyntax> ParametersOf(SyntaxNode member) =>
        [.. Child<BaseParameterListSyntax>(member)?.Parameters ?? []];

    /// <summary>A question mark is left out: as an annotation, it makes no second overload.</summary>
    private static string OverloadOf(SyntaxNode member, IEnumerable<ParameterSyntax> parameters)
    {
        var types = parameters.Select(parameter =>
            RefKindOf(parameter) + Compact(parameter.Type).Replace("?", "", StringComparison.Ordinal)
        );
        var arity = Child<TypeParameterListSyntax>(member)?.Parameters.Count ?? 0;
        var isStaticConstructor =
            member is ConstructorDeclarationSyntax constructor && constructor.Modifiers.Any(SyntaxKind.StaticKeyword);
        var owner = isStaticConstructor ? "static" : Compact(Child<ExplicitInterfaceSpecifierSyntax>(member));
        return $"{owner}`{arity}({string.Join(',', types)})";
    }

    private static string RefKindOf(ParameterSyntax parameter) =>
        string.Concat(
            parameter.Modifiers.Select(modifier => modifier.Text).Where(word => word is "ref" or "out" or "in")
        );

    private static string SignatureOf(SyntaxNode member, List<ParameterSyntax> parameters)
    {
        var modifiers = (member as MemberDeclarationSyntax)?.Modifiers.Where(modifier =>
            !modifier.IsKind(SyntaxKind.AsyncKeyword)
        );
        var type = Child<TypeSyntax>(Child<VariableDeclarationSyntax>(member) ?? member);
        var accessors = Child<AccessorListSyntax>(member)
            ?.Accessors.Select(accessor => $"{accessor.Modifiers}{accessor.Keyword}");
        var asCalled = parameters.Select(parameter =>
            $"{Compact(parameter.Type)} {parameter.Identifier} {parameter.Default is null}"
        );
        var parts = string.Join(',', asCalled.Concat(accessors ?? []));
        return $"{string.Join(' ', modifiers ?? [])} {Compact(type)} {parts}";
    }

    private void AddChildren(SyntaxNode parent, string container)
    {
        foreach (var child in parent.ChildNodes())
        {
            switch (child)
            {
                case UsingDirectiveSyntax directive:
                    AddUsing(directive);
                    break;
                case BaseNamespaceDeclarationSyntax space:
                    AddChildren(space, $"{container}.{Compact(space.Name)}");
                    break;
                case BaseTypeDeclarationSyntax or DelegateDeclarationSyntax:
                    AddType(child, container);
                    break;
                case GlobalStatementSyntax { Statement: LocalFunctionStatementSyntax function }:
                    AddMember(function, container);
                    break;
                case BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax or BaseFieldDeclarationSyntax:
                    AddMember(child, container);
                    break;
            }
        }
    }

    private void AddUsing(UsingDirectiveSyntax directive)
    {
        var import = new Declaration(DeclarationKind.Import, "", "", directive.SpanStart, directive.Span.End)
        {
            Overload = Compact(directive),
            IsStatement = false,
            Standalone = directive.ToString(),
        };
        found.Add(import);
    }

    private void AddType(SyntaxNode node, string container)
    {
        var type = new Declaration(DeclarationKind.Type, NameOf(node), container, node.SpanStart, node.Span.End)
        {
            Overload = OverloadOf(node, parameters: []),
        };
        found.Add(type);
        AddChildren(node, type.Key);
    }

    private void AddMember(SyntaxNode member, string container)
    {
        var parameters = ParametersOf(member);
        var optional = parameters.Index().Where(each => each.Item.Default is not null);
        var emptied = CSharpEmptier.Empty(member);
        var kind = emptied is null ? DeclarationKind.Value : DeclarationKind.Function;
        var body = member
            .ChildNodes()
            .FirstOrDefault(node =>
                node is ConstructorInitializerSyntax or BlockSyntax or ArrowExpressionClauseSyntax or AccessorListSyntax
            );
        var declaration = new Declaration(kind, NameOf(member), container, member.SpanStart, member.Span.End)
        {
            Overload = OverloadOf(member, parameters),
            ShorterOverloads = [.. optional.Select(each => OverloadOf(member, parameters.Take(each.Index)))],
            Signature = SignatureOf(member, parameters),
            ParameterNames = parameters.ConvertAll(parameter => parameter.Identifier.Text),
            BodyStart = body?.SpanStart ?? 0,
            Emptied = emptied,
        };
        found.Add(declaration);
    }
}
