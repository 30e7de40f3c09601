using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>
/// Finds the declarations of a Python file. Lezer reads past errors, and marks some valid code as one.
/// </summary>
internal sealed class PythonParser(string text)
{
    private readonly List<Declaration> found = [];

    public ParsedSource Parse(ScriptLibrary lezer)
    {
        var script = LezerNode.Parse(lezer, text);
        AddStatements(script, container: "");

        var comments = script.Descendants().Where(IsCommentOrDocstring).Select(node => node.ToRange());
        var head = script.Children.TakeWhile(node => node.Type == "ImportStatement" || IsCommentOrDocstring(node));
        var headEnd = head.LastOrDefault()?.End ?? 0;
        return new ParsedSource(found, [.. comments]) { ImportOffset = headEnd };
    }

    private static bool IsCommentOrDocstring(LezerNode node) =>
        node is { Type: "Comment" } or { Type: "ExpressionStatement", Children: [{ Type: "String" }] };

    private void AddStatements(LezerNode block, string container)
    {
        foreach (var statement in block.Children)
        {
            var inner = statement.Type == "DecoratedStatement" ? statement.Children[^1] : statement;
            switch (inner.Type)
            {
                case "FunctionDefinition":
                    AddFunction(statement, inner, container);
                    break;
                case "ClassDefinition":
                    AddClass(statement, inner, container);
                    break;
                case "AssignStatement" when inner.Children[0].Type == "VariableName":
                    found.Add(Declare(DeclarationKind.Value, statement, inner, container));
                    break;
                case "ImportStatement":
                    AddImports(inner);
                    break;
                case "IfStatement" or "TryStatement":
                    AddConditional(inner, container);
                    break;
            }
        }
    }

    /// <summary>What is put back beside a conditional declaration would fall under its condition.</summary>
    private void AddConditional(LezerNode statement, string container)
    {
        var first = found.Count;
        foreach (var body in statement.ChildrenOf("Body"))
        {
            AddStatements(body, container);
        }

        foreach (var declaration in found.Skip(first).Where(declaration => declaration.Container == container))
        {
            declaration.IsStatement = false;
            declaration.Standalone = null;
        }
    }

    private Declaration Declare(DeclarationKind kind, LezerNode statement, LezerNode inner, string container) =>
        new(kind, TextOf(inner.Child("VariableName")), container, statement.Start, EndOfCode(statement));

    /// <summary>A block reaches over the blank lines and comments after it.</summary>
    private static int EndOfCode(LezerNode node)
    {
        var last = node.Children.FindLast(child => child.Type != "Comment" && child.End > child.Start);
        var holdsBlock = node.Type == "Body" || node.Descendants().Any(child => child.Type == "Body");
        return last is not null && holdsBlock ? EndOfCode(last) : node.End;
    }

    private void AddClass(LezerNode statement, LezerNode definition, string container)
    {
        var type = Declare(DeclarationKind.Type, statement, definition, container);
        found.Add(type);
        if (definition.Child("Body") is { } body)
        {
            AddStatements(body, type.Key);
        }
    }

    private void AddFunction(LezerNode statement, LezerNode definition, string container)
    {
        if (definition.Child("Body") is not { } body)
        {
            return;
        }

        var parameters = ParameterNames(definition.Child("ParamList"));
        var isGenerator = body.Descendants().Any(node => node.Type == "yield");
        var emptyBody = isGenerator ? ": return; yield" : ": pass";
        var function = Declare(DeclarationKind.Function, statement, definition, container) with
        {
            Signature = string.Join(',', parameters),
            ParameterNames = parameters,
            BodyStart = body.Start,
            Emptied = text[statement.Start..body.Start] + emptyBody,
        };
        found.Add(function);
    }

    /// <summary>A name after an equals sign is a default value.</summary>
    private List<string> ParameterNames(LezerNode? list)
    {
        var parts = list?.Children ?? [];
        var names = parts.Where((part, index) => part.Type == "VariableName" && parts[index - 1].Type != "AssignOp");
        return [.. names.Select(TextOf)];
    }

    private void AddImports(LezerNode statement)
    {
        if (statement.Child("import") is not { } keyword)
        {
            return;
        }

        var words = statement.Children.Where(node =>
            node.Start >= keyword.End && node.Type is not ("(" or ")" or "Comment")
        );
        var list = string.Concat(words.Select(node => node.Type == "as" ? " as " : TextOf(node)));
        foreach (var entry in list.Split(',', StringSplitOptions.RemoveEmptyEntries))
        {
            var line = $"{text[statement.Start..keyword.End]} {entry}";
            var name = entry == "*" ? "" : entry.Split(" as ")[^1];
            var import = new Declaration(DeclarationKind.Import, name, "", statement.Start, statement.End)
            {
                Overload = name.Length == 0 ? line : "",
                IsStatement = false,
                Standalone = line,
            };
            found.Add(import);
        }
    }

    private string TextOf(LezerNode? node) => node is null ? "" : text[node.Start..node.End];
}
