using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>Finds the declarations of a Go file.</summary>
internal sealed class GoParser(string text)
{
    private readonly List<Declaration> found = [];

    public ParsedSource Parse(ScriptLibrary lezer)
    {
        var file = LezerNode.Parse(lezer, text);
        foreach (var node in file.Children)
        {
            switch (node.Type)
            {
                case "FunctionDecl" or "MethodDecl":
                    AddFunction(node);
                    break;
                case "ImportDecl":
                    found.AddRange(SpecsOf(node).Select(ReadImport));
                    break;
                case "TypeDecl":
                    AddSpecs(node, DeclarationKind.Type);
                    break;
                case "ConstDecl" or "VarDecl":
                    AddSpecs(node, DeclarationKind.Value);
                    break;
            }
        }

        var comments = file.Descendants().Where(IsComment).Select(node => node.ToRange());
        return new ParsedSource(found, [.. comments]) { ImportOffset = file.Child("PackageClause")?.End ?? 0 };
    }

    private static bool IsComment(LezerNode node) => node.Type is "LineComment" or "BlockComment";

    private static List<LezerNode> SpecsOf(LezerNode declaration)
    {
        var parent = declaration.Child("SpecList") ?? declaration;
        return parent.Children.FindAll(node => node.Type.EndsWith("Spec", StringComparison.Ordinal));
    }

    private Declaration ReadImport(LezerNode spec)
    {
        var path = TextOf(spec.Child("String")).Trim('"', '`').Split('/');

        // "example.com/yaml/v3" and "gopkg.in/yaml.v3" are both yaml.
        var isVersioned = path is [.., _, ['v', >= '0' and <= '9', ..]];
        var package = (isVersioned ? path[^2] : path[^1]).Split('.')[0];
        var name = spec.Child("DefName") is { } alias ? TextOf(alias) : package;

        return new Declaration(DeclarationKind.Import, name, "", spec.Start, spec.End)
        {
            IsStatement = false,
            Standalone = $"import {TextOf(spec)}",
        };
    }

    private void AddSpecs(LezerNode declaration, DeclarationKind kind)
    {
        var keyword = TextOf(declaration.Children[0]);
        foreach (var spec in SpecsOf(declaration))
        {
            var name = TextOf(spec.Child("DefName"));
            var standalone = keyword == "const" ? WithOnlyNamesOf(spec, declaration) : $"{keyword} {TextOf(spec)}";
            found.Add(
                new Declaration(kind, name, "", spec.Start, spec.End) { IsStatement = false, Standalone = standalone }
            );
        }
    }

    /// <summary>A constant's value may follow from its place in a group, so the others stay as blanks.</summary>
    private string WithOnlyNamesOf(LezerNode spec, LezerNode declaration)
    {
        var others = SpecsOf(declaration)
            .Where(other => other.Start != spec.Start)
            .SelectMany(other => other.ChildrenOf("DefName"));
        var group = TextOf(declaration);
        foreach (var name in others.Reverse())
        {
            group = $"{group[..(name.Start - declaration.Start)]}_{group[(name.End - declaration.Start)..]}";
        }

        return group;
    }

    private void AddFunction(LezerNode function)
    {
        var name = function.Child("DefName") ?? function.Child("FieldName");
        var afterName = function.Children.FindAll(node =>
            node.Start >= name?.End && node.Type != "TypeParams" && !IsComment(node)
        );
        if (name is null || afterName is not [{ Type: "Parameters" } parameters, .., { Type: "Block" } body])
        {
            return;
        }

        var receiver = function.Type == "MethodDecl" ? function.Child("Parameters") : null;
        var results = afterName.Count > 2 ? TypesOf(afterName[1]) : [];

        // Go refuses an import that nothing uses, and allows any number of functions named _.
        var keepAlive = $"\n\n{text[function.Start..name.Start]}_{text[name.End..function.End]}";

        // A bare return gives each named result its zero value.
        var namedResults = string.Join(", ", results.Select(type => $"_ {type}"));
        var declaration = new Declaration(DeclarationKind.Function, TextOf(name), "", function.Start, function.End)
        {
            Overload = TextOf(receiver?.Descendants().FirstOrDefault(node => node.Type == "TypeName")),
            Signature = $"{string.Join(',', TypesOf(parameters))}:{string.Join(',', results)}",
            ParameterNames = [.. parameters.Children.SelectMany(node => node.ChildrenOf("DefName")).Select(TextOf)],
            BodyStart = body.Start,
            Emptied = $"{text[function.Start..parameters.End]} ({namedResults}) {{ return }}",
            KeepAlive = keepAlive,
        };
        found.Add(declaration);
    }

    /// <summary>One type for each value in a list such as <c>(a, b int, err error)</c>, or a type alone.</summary>
    private List<string> TypesOf(LezerNode list)
    {
        if (list.Type != "Parameters")
        {
            return [TextOf(list)];
        }

        var types = new List<string>();
        foreach (var parameter in list.ChildrenOf("Parameter"))
        {
            var names = parameter.ChildrenOf("DefName");
            var typeStart = names.LastOrDefault()?.End ?? parameter.Start;
            types.AddRange(Enumerable.Repeat(text[typeStart..parameter.End].Trim(), Math.Max(1, names.Count)));
        }

        return types;
    }

    private string TextOf(LezerNode? node) => node is null ? "" : text[node.Start..node.End];
}
