using Jint;
using Jint.Native;
using Jint.Native.Object;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>A node of the syntax tree that Babel makes of JavaScript or TypeScript.</summary>
internal sealed class BabelNode(ObjectInstance node)
{
    public string Type => Text("type");

    public int Start => (int)node.Get("start").AsNumber();

    public int End => (int)node.Get("end").AsNumber();

    public bool IsFunction =>
        Type
            is "FunctionDeclaration"
                or "FunctionExpression"
                or "ArrowFunctionExpression"
                or "ObjectMethod"
                or "ClassMethod"
                or "ClassPrivateMethod";

    public bool IsClass => Type is "ClassDeclaration" or "ClassExpression";

    public BabelNode? this[string property] => NodesIn(node.Get(property)).FirstOrDefault();

    public List<BabelNode> All(string property) => [.. NodesIn(node.Get(property))];

    public string Text(string property) => node.Get(property) is JsString text ? text.ToString() : "";

    public bool Is(string property) => node.Get(property) == JsBoolean.True;

    public IEnumerable<BabelNode> Children() =>
        node.GetOwnPropertyKeys().SelectMany(key => NodesIn(node.Get(key))).OrderBy(child => child.Start);

    public bool HoldsFunction() => IsFunction || Children().Any(child => child.HoldsFunction());

    private static IEnumerable<BabelNode> NodesIn(JsValue value) =>
        value switch
        {
            JsArray array => array.SelectMany(NodesIn),
            ObjectInstance child when child.Get("type") is JsString => [new BabelNode(child)],
            _ => [],
        };
}
