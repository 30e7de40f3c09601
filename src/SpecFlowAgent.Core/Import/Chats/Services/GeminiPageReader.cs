using System.Text.RegularExpressions;
using HtmlAgilityPack;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>
/// Reads Gemini's part of Google's My Activity as HTML: one cell per prompt, newest first. A cell holds the prompt,
/// its date and the answer.
/// </summary>
internal sealed partial class GeminiPageReader : TextChatReader
{
    public override string HintName => "Gemini";

    public override string[] ZipExtensions => [".html"];

    public override bool RecognizesZipMember(InputFile member) => IsActivityPage(member.Head);

    public override bool Recognizes(ChatFile file) => IsActivityPage(file.Input.Head);

    public override IEnumerable<Conversation> Read(ChatFile file)
    {
        var cells = CellStart().Split(file.Text).Skip(1);
        foreach (var cell in cells.Reverse())
        {
            if (TryReadCell(HtmlText.Parse(cell)) is { } conversation)
            {
                yield return conversation;
            }
            else
            {
                file.Skips.Add(GeminiActivity.SkipReason);
            }
        }
    }

    private static bool IsActivityPage(string head)
    {
        if (!head.StartsWith('<'))
        {
            return false;
        }

        // A real page opens with a style sheet that may be longer than the part that is looked at.
        var hasStyleSheet = head.Contains(".mdl-cell", StringComparison.Ordinal);
        return hasStyleSheet || head.Contains("outer-cell", StringComparison.Ordinal);
    }

    private static Conversation? TryReadCell(HtmlNode cell)
    {
        if (GeminiBodyOf(cell) is not { } body)
        {
            return null;
        }

        // Without a date, the first node is taken for the prompt.
        var nodes = body.ChildNodes.ToList();
        var dateIndex = nodes.FindLastIndex(IsDateLine);
        var promptEnd = dateIndex < 0 ? 1 : dateIndex;
        var answerStart = dateIndex < 0 ? 1 : dateIndex + 1;
        var title = HtmlText.ToMarkdown(nodes.Take(promptEnd));
        if (!GeminiActivity.IsPrompt(title))
        {
            return null;
        }

        var id = Conversation.DeriveId(HtmlText.ToMarkdown(nodes.Take(answerStart)));
        var prompt = Message.FromUser(GeminiActivity.PromptOf(title));
        var answer = Message.FromAssistant(HtmlText.ToMarkdown(nodes.Skip(answerStart)));
        return Conversation.Of(GeminiActivity.Format, id, title: null, [prompt, answer]);
    }

    /// <summary>
    /// The first content part of the cell, if its header or its caption says that the cell is Gemini's.
    /// </summary>
    private static HtmlNode? GeminiBodyOf(HtmlNode cell)
    {
        var parts = cell.Descendants("div").Where(div => IsContent(div) || div.HasClass("header-cell")).ToList();
        var body = parts.Find(IsContent);
        var isGemini = parts.Exists(part => part != body && GeminiActivity.NamesGemini(part.InnerText));
        return isGemini ? body : null;
    }

    private static bool IsContent(HtmlNode div) => div.HasClass("content-cell");

    private static bool IsDateLine(HtmlNode node) =>
        node.NodeType == HtmlNodeType.Text && node.PreviousSibling?.Name == "br" && Date().IsMatch(node.InnerText);

    [GeneratedRegex("""(?=<div\s+class="outer-cell)""")]
    private static partial Regex CellStart();

    // A year and then a time, in any language: "Jan 5, 2025, 9:41:07 AM" or "5. 1. 2025 9:41:07".
    [GeneratedRegex(@"20[0-9]{2}[\s\S]{0,30}[0-9][:.][0-9]{2}[:.][0-9]{2}")]
    private static partial Regex Date();
}
