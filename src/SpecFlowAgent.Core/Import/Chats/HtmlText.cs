using System.Net;
using System.Text.RegularExpressions;
using HtmlAgilityPack;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>Turns the HTML of a message into simple Markdown: paragraphs, lists, code and table rows.</summary>
internal static partial class HtmlText
{
    // Deeper elements are dropped, so that a hostile page cannot overflow the stack.
    private const int MaxDepth = 200;

    public static HtmlNode Parse(string html)
    {
        var document = new HtmlDocument();
        document.LoadHtml(html);
        return document.DocumentNode;
    }

    public static string ToMarkdown(IEnumerable<HtmlNode> nodes)
    {
        var text = string.Concat(nodes.Select(node => Render(node, depth: 0)));
        return BlankLines().Replace(text, "\n\n").Trim();
    }

    private static string Render(HtmlNode node, int depth) =>
        node.Name switch
        {
            "script" or "style" or "#comment" => "",
            "#text" => HtmlSpace().Replace(Decode(node), " "),
            "br" => "\n",
            "pre" => $"\n\n```\n{Decode(node).Trim('\n')}\n```\n\n",
            _ => Wrap(node, RenderChildren(node, depth)),
        };

    private static string Wrap(HtmlNode element, string content) =>
        element.Name switch
        {
            "code" => MarkdownText.InlineCode(content),
            "li" => $"- {content.Trim()}\n",
            "td" or "th" => $"{content.Trim()} | ",
            _ when IsBlock(element) => $"\n\n{content.Trim()}\n\n",
            _ => content,
        };

    private static string RenderChildren(HtmlNode node, int depth)
    {
        if (depth > MaxDepth)
        {
            return "";
        }

        return string.Concat(node.ChildNodes.Select(child => Render(child, depth + 1)));
    }

    private static bool IsBlock(HtmlNode node)
    {
        var isHeading = node.Name is "h1" or "h2" or "h3" or "h4" or "h5" or "h6";
        return isHeading || node.Name is "p" or "div" or "ul" or "ol" or "tr" or "blockquote";
    }

    private static string Decode(HtmlNode node) => WebUtility.HtmlDecode(node.InnerText);

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex HtmlSpace();

    // One or more blank lines, with a single space after them, but not the indent of a line of code.
    [GeneratedRegex(@" *\n( *\n)+ ?(?! )")]
    private static partial Regex BlankLines();
}
