using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Import.Chats.Markdown;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>
/// Reads a thread that Perplexity saved as Markdown: a top heading for each question, the answer below.
/// </summary>
internal sealed partial class PerplexityPageReader : TextChatReader
{
    public override string HintName => "Perplexity";

    public override bool Recognizes(ChatFile file) => file.IsProse && Logo().IsMatch(file.Text);

    public override IEnumerable<Conversation> Read(ChatFile file)
    {
        var page = file.Markdown;
        var questions = ChatMarkdown.TopHeadings(page).FindAll(heading => OpensTurn(page, heading));
        var lastLines = questions.Skip(1).Select(next => next.Line - 1).Append(page.Source.LineCount);
        List<Message> messages = [];
        foreach (var (question, lastLine) in questions.Zip(lastLines))
        {
            var answer = Citations().Replace(page.TextOf(question.Line + 1, lastLine), "");
            messages.Add(Message.FromUser(question.Text));
            messages.Add(Message.FromAssistant(ChatMarkdown.TrimFooter(answer)));
        }

        return [Conversation.Of(PerplexityReader.Format, id: null, title: null, messages)];
    }

    /// <summary>
    /// Answers have headings and rules of their own, so only a heading right after a rule opens a turn.
    /// </summary>
    private static bool OpensTurn(MarkdownFile page, Heading heading)
    {
        if (heading == page.Headings[0])
        {
            return true;
        }

        var linesUpwards = Enumerable.Range(1, heading.Line - 1).Reverse();
        var previousText = linesUpwards
            .Select(line => page.Normalized.LineText(line).Trim())
            .First(text => text.Length > 0);
        return ChatMarkdown.IsRule(previousText);
    }

    [GeneratedRegex(@"^\s*<img [^\n]*pplx-full-logo")]
    private static partial Regex Logo();

    // A footnote, its mark "[^1_2]", the hidden list of unused marks, or the ornament above the footnotes.
    [GeneratedRegex(
        @"^\[\^[0-9_]+\]:.*$"
            + @"|\[\^[0-9_]+\]"
            + @"|<span style=""display:none"">.*?</span>"
            + @"|<div [^>]*>\u2042</div>",
        RegexOptions.Multiline
    )]
    private static partial Regex Citations();
}
