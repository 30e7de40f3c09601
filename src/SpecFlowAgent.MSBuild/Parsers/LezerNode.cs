using Jint;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.MSBuild.Parsers;

/// <summary>A node of the syntax tree that Lezer makes of Python or Go.</summary>
internal sealed record LezerNode(string Type, int Start, int End)
{
    private const string ListNodes = """
        var rows = [];
        library.parser.parse(text).iterate({
          enter: node => { rows.push(node.from + " " + node.to + " " + node.name); },
          leave: () => { rows.push(""); },
        });
        rows.join("\n");
        """;

    public List<LezerNode> Children { get; } = [];

    public static LezerNode Parse(ScriptLibrary lezer, string text)
    {
        var top = new LezerNode("", 0, text.Length);
        var open = new Stack<LezerNode>([top]);
        foreach (var row in lezer.Evaluate(ListNodes, text).AsString().Split('\n'))
        {
            if (row.Split(' ', 3) is not [var start, var end, var type])
            {
                open.Pop();
                continue;
            }

            var node = new LezerNode(type, int.Parse(start), int.Parse(end));
            open.Peek().Children.Add(node);
            open.Push(node);
        }

        return top.Children[0];
    }

    public LezerNode? Child(string type) => Children.Find(child => child.Type == type);

    public List<LezerNode> ChildrenOf(string type) => Children.FindAll(child => child.Type == type);

    public IEnumerable<LezerNode> Descendants() => Children.SelectMany(child => child.Descendants().Prepend(child));

    public SourceRange ToRange() => new(Start, End);
}
