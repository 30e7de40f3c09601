using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>Takes a statement that imports or lists names apart, into one declaration for each name.</summary>
internal sealed class JavaScriptImports(string text)
{
    /// <summary>Empty for any other statement.</summary>
    public List<Declaration> Of(BabelNode statement)
    {
        if (statement.Type == "ImportDeclaration")
        {
            return statement.All("specifiers").ConvertAll(specifier => Import(statement, specifier));
        }

        if (statement.Type == "ExportNamedDeclaration")
        {
            return statement.All("specifiers").ConvertAll(specifier => Export(statement, specifier));
        }

        if (statement.Type == "ExportAllDeclaration")
        {
            return [Declare(statement, name: "", TextOf(statement))];
        }

        return statement.All("declarations") is [var variable] ? Requires(statement, variable) : [];
    }

    private static Declaration Declare(BabelNode statement, string name, string line) =>
        new(DeclarationKind.Import, name, "", statement.Start, statement.End)
        {
            Overload = name.Length == 0 ? line : "",
            IsStatement = false,
            Standalone = line,
        };

    private Declaration Import(BabelNode statement, BabelNode specifier)
    {
        var keyword = statement.Text("importKind") == "type" ? "import type" : "import";
        var entry = specifier.Type == "ImportSpecifier" ? $"{{ {TextOf(specifier)} }}" : TextOf(specifier);
        return Declare(statement, TextOf(specifier["local"]), $"{keyword} {entry} from {TextOf(statement["source"])};");
    }

    private Declaration Export(BabelNode statement, BabelNode specifier)
    {
        var keyword = statement.Text("exportKind") == "type" ? "export type" : "export";
        var entry = specifier.Type == "ExportSpecifier" ? $"{{ {TextOf(specifier)} }}" : TextOf(specifier);
        var source = statement["source"] is { } module ? $" from {TextOf(module)}" : "";
        var export = Declare(statement, name: "", $"{keyword} {entry}{source};");
        return export with { Overload = $"export {TextOf(specifier["exported"])}" };
    }

    private List<Declaration> Requires(BabelNode statement, BabelNode variable)
    {
        if (variable["init"] is not { } call || TextOf(call["callee"]) != "require" || variable["id"] is not { } target)
        {
            return [];
        }

        if (target.Type != "ObjectPattern")
        {
            return [Declare(statement, target.Text("name"), TextOf(statement))];
        }

        return target
            .All("properties")
            .ConvertAll(entry =>
                Declare(statement, TextOf(entry["value"]), $"const {{ {TextOf(entry)} }} = {TextOf(call)};")
            );
    }

    private string TextOf(BabelNode? node) => node is null ? "" : text[node.Start..node.End];
}
