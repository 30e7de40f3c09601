using Jint;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>Finds the declarations of a JavaScript or TypeScript file.</summary>
internal sealed class JavaScriptParser(SourceToParse source)
{
    private readonly List<Declaration> found = [];
    private readonly string text = source.Text;

    private string Script =>
        $$"""
            library.parse(text, {
              sourceType: "unambiguous",
              plugins: ["decorators-legacy", {{Plugins}}],
              errorRecovery: true,
              attachComment: false,
              allowReturnOutsideFunction: true,
              createParenthesizedExpressions: true,
            });
            """;

    private string Plugins =>
        source.Language switch
        {
            SourceLanguage.TypeScript => "'typescript'",
            SourceLanguage.Tsx => "'typescript', 'jsx'",
            _ => "'flow', 'jsx'",
        };

    public ParsedSource Parse(ScriptLibrary babel)
    {
        var file = new BabelNode(babel.Evaluate(Script, text).AsObject());
        var program = file["program"] ?? file;
        foreach (var statement in program.All("body"))
        {
            AddStatement(statement);
        }

        var comments = file.All("comments").ConvertAll(comment => new SourceRange(comment.Start, comment.End));
        var head = program.All("directives").LastOrDefault() ?? program["interpreter"];
        return new ParsedSource(found, comments) { ImportOffset = head?.End ?? 0 };
    }

    private void AddStatement(BabelNode statement)
    {
        if (new JavaScriptImports(text).Of(statement) is { Count: > 0 } imports)
        {
            found.AddRange(imports);
            return;
        }

        var inner = statement["declaration"] ?? statement;
        if (inner.All("declarations") is [var variable])
        {
            AddNamed(statement, NameOf(variable["id"]), variable["init"], container: "");
        }
        else if (inner["expression"] is { Type: "AssignmentExpression" } assignment && assignment.HoldsFunction())
        {
            var target = TextOf(assignment["left"]);
            var lastDot = target.LastIndexOf('.');
            AddNamed(statement, target[(lastDot + 1)..], assignment["right"], container: "", overload: $" of {target}");
        }
        else if (inner.IsFunction || inner.IsClass)
        {
            AddNamed(statement, NameOf(inner["id"]), inner, container: "");
        }
        else if (inner.Type is "TSInterfaceDeclaration" or "TSTypeAliasDeclaration" or "TSEnumDeclaration")
        {
            found.Add(new Declaration(DeclarationKind.Type, NameOf(inner["id"]), "", statement.Start, statement.End));
        }
        else
        {
            AddNested(statement, "default", container: "");
        }
    }

    /// <summary>Adds a statement or a class member that gives a name to a value.</summary>
    private void AddNamed(BabelNode whole, string name, BabelNode? value, string container, string overload = "")
    {
        var declaration = new Declaration(DeclarationKind.Value, name, container, whole.Start, whole.End)
        {
            Overload = overload,
        };
        if (value is { IsFunction: true })
        {
            found.Add(AsFunction(declaration, value) with { Signature = whole.Type });
        }
        else if (value is not null && (value.IsClass || value.HoldsFunction()))
        {
            found.Add(declaration with { Kind = DeclarationKind.Type });
            AddNested(value, name, declaration.Key);
        }
        else
        {
            found.Add(declaration with { Signature = whole.Type });
        }
    }

    /// <summary>Adds the outermost functions below a node, such as an object's methods or a route's handler.</summary>
    private void AddNested(BabelNode node, string name, string container)
    {
        if (node.IsClass)
        {
            AddClassMembers(node, container);
            return;
        }

        var nearestName = NameGivenBy(node) ?? name;
        if (node.IsFunction)
        {
            var declaration = new Declaration(DeclarationKind.Function, nearestName, container, node.Start, node.End);
            found.Add(AsFunction(declaration, node) with { Signature = node.Type, IsStatement = false });
            return;
        }

        foreach (var child in node.Children())
        {
            AddNested(child, nearestName, container);
        }
    }

    private void AddClassMembers(BabelNode type, string container)
    {
        var members = type["body"]?.All("body") ?? [];
        foreach (var member in members.Where(member => member["key"] is not null && member.Type != "TSDeclareMethod"))
        {
            var value = member.IsFunction ? member : member["value"];
            var overload = $" {member.Text("kind")} {member.Is("static")}";
            AddNamed(member, NameOf(member["key"]), value, container, overload);
        }
    }

    /// <summary>A callback is named after its call, as in <c>app.get('/cart')</c>.</summary>
    private string? NameGivenBy(BabelNode node)
    {
        if (node.Type != "CallExpression")
        {
            return (node["key"] ?? node["id"]) is { } name ? NameOf(name) : null;
        }

        var callee = node["callee"];
        var method = NameOf(callee?["property"] ?? callee);
        return node["arguments"] is { Type: "StringLiteral" } first ? $"{method}({TextOf(first)})" : $"{method}()";
    }

    private Declaration AsFunction(Declaration declaration, BabelNode function)
    {
        var body = function["body"] ?? function;
        return declaration with
        {
            Kind = DeclarationKind.Function,
            ParameterNames = function.All("params").ConvertAll(parameter => NameOf(parameter["left"] ?? parameter)),
            BodyStart = body.Start,
            Emptied = text[declaration.Start..body.Start] + EmptyBody(function, body) + text[body.End..declaration.End],
        };
    }

    private string EmptyBody(BabelNode function, BabelNode body)
    {
        if (function.Text("kind") == "constructor")
        {
            var superCall = body.All("body").Find(statement => statement["expression"]?["callee"]?.Type == "Super");
            return superCall is null ? "{}" : $"{text[body.Start..superCall.End]} }}";
        }

        // With a plain {}, TypeScript would infer void, and callers in other files would no longer compile.
        var needsAny = source.Language != SourceLanguage.JavaScript && function.Text("kind") != "set";
        return needsAny ? "{ return undefined as any; }" : "{}";
    }

    private string NameOf(BabelNode? node) =>
        node?.Type switch
        {
            null => "default",
            "Identifier" => node.Text("name"),
            "StringLiteral" => node.Text("value"),
            _ => node.HoldsFunction() ? "function" : TextOf(node),
        };

    private string TextOf(BabelNode? node) => node is null ? "" : text[node.Start..node.End];
}
