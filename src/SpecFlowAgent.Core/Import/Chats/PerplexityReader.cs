using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>A Perplexity thread: from the account export, an extension, or its own Markdown.</summary>
internal static partial class PerplexityReader
{
    private const string Format = "perplexity";

    public static bool IsThread(JsonElement record) => Turns(record).Any();

    public static Conversation Read(JsonElement thread) =>
        Conversation.Of(
            Format,
            thread.Text("thread_id") ?? thread.Get("metadata").Text("thread_id") ?? thread.Text("context_uuid"),
            thread.Text("context_title")
                ?? thread.Text("title")
                ?? thread.Get("metadata").Text("thread_title")
                ?? Turns(thread).First().Text("thread_title"),
            Turns(thread)
                .SelectMany(turn =>
                    (Message[])
                        [
                            new(true, turn.Text("query") ?? turn.Text("query_str") ?? ""),
                            new(
                                false,
                                turn.Text("answer")
                                    ?? turn.Items("blocks")
                                        .Select(block => block.Get("markdown_block"))
                                        .Select(block =>
                                            block.Text("answer") ?? string.Concat(block.Get("chunks").Texts())
                                        )
                                        .Distinct()
                                        .Joined()
                            ),
                        ]
                )
        );

    public static bool IsPage(string text) => Logo().IsMatch(text);

    /// <summary>Answers have headings and rules of their own, so only a top heading right after a rule opens a turn.</summary>
    public static Conversation FromPage(MarkdownFile file)
    {
        var questions = file.Headings.FindAll(heading =>
            heading.Level == 1
            && file.View.Span(heading.Line).StartsWith('#')
            && (
                heading == file.Headings[0]
                || Enumerable
                    .Range(1, heading.Line - 1)
                    .Reverse()
                    .Select(line => file.View.Line(line).Trim())
                    .First(line => line.Length > 0)
                    is "---"
                        or "***"
            )
        );
        var ends = questions.Skip(1).Select(next => next.Line - 1).Append(file.Source.LineCount);
        return Conversation.Of(
            Format,
            null,
            null,
            questions
                .Zip(ends)
                .SelectMany(turn =>
                    (Message[])
                        [
                            new(true, turn.First.Text),
                            new(
                                false,
                                MarkdownChatReader.WithoutRules(
                                    Sources().Replace(file.TextOf(turn.First.Line + 1, turn.Second), "")
                                )
                            ),
                        ]
                )
        );
    }

    private static IEnumerable<JsonElement> Turns(JsonElement record) =>
        record
            .Items("entries")
            .Concat(record.Items("conversations"))
            .Where(turn => turn.Has("query") || turn.Has("query_str"));

    [GeneratedRegex(@"^\s*<img [^\n]*pplx-full-logo")]
    private static partial Regex Logo();

    [GeneratedRegex(
        @"^\[\^[0-9_]+\]:.*$|\[\^[0-9_]+\]|<span style=""display:none"">.*?</span>|<div [^>]*>\u2042</div>",
        RegexOptions.Multiline
    )]
    private static partial Regex Sources();
}
