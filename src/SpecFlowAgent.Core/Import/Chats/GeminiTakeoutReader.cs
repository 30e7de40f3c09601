using System.Text.Json;
using System.Text.RegularExpressions;
using HtmlAgilityPack;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>Gemini's part of Google's My Activity, as JSON or HTML: one record per prompt, newest first.</summary>
internal static partial class GeminiTakeoutReader
{
    private const string Format = "gemini-takeout";
    private const string NoPrompt = "not a Gemini prompt";

    public static bool IsRecord(JsonElement record) => record.Has("header") && record.Has("time");

    // A real page opens with a style sheet that may be longer than the part that is looked at.
    public static bool IsPage(string head) =>
        head.StartsWith('<')
        && (
            head.Contains("outer-cell", StringComparison.Ordinal)
            || head.Contains(".mdl-cell", StringComparison.Ordinal)
        );

    public static IEnumerable<Conversation> FromRecords(List<JsonElement> records, SkipLog skips)
    {
        var prompts = records.FindAll(record =>
            record.Get("products").Texts().Append(record.Text("header") ?? "").Any(NamesGemini)
            && record.Text("title") is { } title
            && !NotPrompt().IsMatch(title)
        );
        records.Skip(prompts.Count).ToList().ForEach(_ => skips.Add(NoPrompt));
        prompts.Reverse();
        // Only later exports say which chat a record belongs to; guessing would join unrelated prompts.
        return prompts
            .GroupBy(record =>
                record
                    .Items("details")
                    .Select(detail => ChatAddress().Match(detail.Text("url") ?? "").Value)
                    .FirstOrDefault(id => id.Length > 0)
                ?? Hash.Of($"{record.Text("time")} {record.Text("title")}")[..12]
            )
            .Select(chat =>
                Conversation.Of(
                    Format,
                    chat.Key,
                    null,
                    chat.SelectMany(record =>
                        (Message[])
                            [
                                new(true, Prefix().Replace(record.Text("title") ?? "", "")),
                                new(
                                    false,
                                    TextOf(
                                        Parse(
                                            record.Items("safeHtmlItem").FirstOrDefault().Text("html") ?? ""
                                        ).ChildNodes
                                    )
                                ),
                            ]
                    )
                )
            );
    }

    public static IEnumerable<Conversation> FromPage(string page, SkipLog skips)
    {
        foreach (var cell in Cell().Split(page).Skip(1).Reverse().Select(Parse))
        {
            var parts = cell.Descendants("div")
                .Where(div => div.HasClass("content-cell") || div.HasClass("header-cell"))
                .ToList();
            var body = parts.Find(div => div.HasClass("content-cell"));
            var nodes = body?.ChildNodes.ToList() ?? [];
            var date = nodes.FindLastIndex(node =>
                node.NodeType == HtmlNodeType.Text
                && node.PreviousSibling?.Name == "br"
                && Date().IsMatch(node.InnerText)
            );
            var prompt = TextOf(date < 0 ? nodes.Take(1) : nodes.Take(date));
            if (
                body is null
                || !parts.Exists(part => part != body && NamesGemini(part.InnerText))
                || NotPrompt().IsMatch(prompt)
            )
            {
                skips.Add(NoPrompt);
                continue;
            }

            yield return Conversation.Of(
                Format,
                Hash.Of(TextOf(nodes.Take(Math.Max(1, date + 1))))[..12],
                null,
                [new(true, Prefix().Replace(prompt, "")), new(false, TextOf(nodes.Skip(Math.Max(1, date + 1))))]
            );
        }
    }

    private static bool NamesGemini(string text) => text.Contains("Gemini", StringComparison.Ordinal) || text == "Bard";

    private static HtmlNode Parse(string html)
    {
        var document = new HtmlDocument();
        document.LoadHtml(html);
        return document.DocumentNode;
    }

    private static string TextOf(IEnumerable<HtmlNode> nodes) =>
        Gaps().Replace(string.Concat(nodes.Select(node => TextOf(node, 0))), "\n\n").Trim();

    private static string TextOf(HtmlNode node, int depth)
    {
        return node.Name switch
        {
            "script" or "style" or "#comment" => "",
            "#text" => HtmlSpace().Replace(System.Net.WebUtility.HtmlDecode(node.InnerText), " "),
            "br" => "\n",
            "pre" => $"\n\n```\n{System.Net.WebUtility.HtmlDecode(node.InnerText).Trim('\n')}\n```\n\n",
            "code" => MarkdownText.Code(Inner()),
            "li" => $"- {Inner().Trim()}\n",
            "td" or "th" => $"{Inner().Trim()} | ",
            "p" or "div" or "ul" or "ol" or "tr" or "blockquote" or ['h', >= '1' and <= '6'] =>
                $"\n\n{Inner().Trim()}\n\n",
            _ => Inner(),
        };

        string Inner() => depth > 200 ? "" : string.Concat(node.ChildNodes.Select(child => TextOf(child, depth + 1)));
    }

    [GeneratedRegex("""(?=<div\s+class="outer-cell)""")]
    private static partial Regex Cell();

    // In other languages the prefix is known only by the no-break space after it.
    [GeneratedRegex(@"^(Prompted\s|[^\u00A0\n]{1,24}\u00A0)")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"^(Created|Used|Gave feedback|Selected preferred draft)\b")]
    private static partial Regex NotPrompt();

    [GeneratedRegex(@"(?<=/app/)[\w-]+$")]
    private static partial Regex ChatAddress();

    [GeneratedRegex(@"20[0-9]{2}[\s\S]{0,30}[0-9][:.][0-9]{2}[:.][0-9]{2}")]
    private static partial Regex Date();

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex HtmlSpace();

    [GeneratedRegex(@" *\n( *\n)+ ?(?! )")]
    private static partial Regex Gaps();
}
