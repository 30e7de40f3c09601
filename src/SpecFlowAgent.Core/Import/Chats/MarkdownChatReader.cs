using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>A pasted or exported chat in Markdown. There is no standard, so the style of speaker mark is found per file.</summary>
internal static partial class MarkdownChatReader
{
    private const string People = "you|user|human|me|prompt|question";
    private const string Models =
        "chatgpt|claude|assistant|cursor|gemini|copilot|response|answer|ai|model|bot|gpt|grok|perplexity|deepseek";

    private sealed record Mark(int Line, string Style, string Name, string Rest)
    {
        public bool IsModel => Models.Split('|').Contains(Name);
    }

    public static IEnumerable<Conversation> Read(TextFile text, SkipLog skips)
    {
        var file = new MarkdownFile(text);
        if (PerplexityReader.IsPage(text.Text))
        {
            return [PerplexityReader.FromPage(file)];
        }

        if (Transcript.Parse(file) is { } stored)
        {
            return [stored];
        }

        var isCursor = CursorHeader().IsMatch(text.Text);
        var marks = Marks(file, isCursor);
        var titles = file.Headings.FindAll(heading =>
            heading.Level == 1
            && file.View.Span(heading.Line).StartsWith('#')
            && !marks.Exists(mark => mark.Line == heading.Line)
        );
        if (marks.Count == 0)
        {
            if (Path.GetExtension(text.Path).ToLowerInvariant() is not ("" or ".md" or ".markdown" or ".txt"))
            {
                return [];
            }

            skips.Warnings.Add("No speaker marks were found, so the text is taken as one document.");
            return
            [
                Conversation.Of(
                    "document",
                    null,
                    titles.FirstOrDefault()?.Text ?? Path.GetFileNameWithoutExtension(text.Path),
                    [new(true, text.Text)]
                ),
            ];
        }

        // A top heading opens another chat only if nothing but rules and dates stands between it and the user's next turn.
        var starts = titles.FindAll(title =>
            title.Line > marks[0].Line
            && marks.Find(mark => mark.Line > title.Line) is { IsModel: false } next
            && Body(file, title.Line + 1, next.Line - 1).Length == 0
        );
        var stops = marks
            .Select(mark => mark.Line)
            .Concat(starts.Select(title => title.Line))
            .Append(file.Source.LineCount + 1)
            .Order()
            .ToList();
        var isRoo = text.Text.Contains("<environment_details>", StringComparison.Ordinal);
        return from mark in marks
            let body = $"{mark.Rest}\n{Body(file, mark.Line + 1, stops[stops.BinarySearch(mark.Line) + 1] - 1)}"
            group new Message(
                !mark.IsModel,
                !isRoo ? body
                    : mark.IsModel ? RooLogReader.Said(body)
                    : RooLogReader.Typed(body)
            ) by starts.FindLast(title => title.Line < mark.Line)
                ?? titles.Find(title => title.Line < marks[0].Line) into chat
            select Conversation.Of(isCursor ? "cursor" : "markdown", null, chat.Key?.Text, chat);
    }

    /// <summary>The text without the rules and the exporter's footer at its end.</summary>
    public static string WithoutRules(string text) =>
        string.Join(
                '\n',
                Enumerable
                    .Reverse(text.Split('\n'))
                    .SkipWhile(line =>
                        line.Trim() is "" or "---" or "***" || line.StartsWith("Powered by [", StringComparison.Ordinal)
                    )
                    .Reverse()
            )
            .TrimEnd();

    private static string Body(MarkdownFile file, int first, int last) =>
        WithoutRules(
            Stamps()
                .Replace(
                    SourceText.WithLf(file.Source.Value[file.Source.StartOf(first)..file.Source.StartOf(last + 1)]),
                    ""
                )
        );

    private static List<Mark> Marks(MarkdownFile file, bool isCursor)
    {
        // A fence that a cut-off answer left open must not hide the rest of the chat.
        var open = file.UnclosedBlocks.DefaultIfEmpty(int.MaxValue).Min();
        var all = (
            from line in Enumerable.Range(1, file.View.LineCount)
            let isRuled = line > 2
                && file.View.Span(line - 2).TrimEnd() is "---"
                && file.View.Span(line - 1).IsWhiteSpace()
            where isCursor ? isRuled : line > open || file.KindOf(line) != LineKind.Code
            let match = Speaker().Match(file.View.Line(line))
            where match.Success && (match.Groups["style"].Length > 0 || match.Groups["colon"].Success)
            select new Mark(
                line,
                match.Groups["style"].Value.Trim() + match.Groups["said"].Value,
                match.Groups["name"].Value.ToLowerInvariant(),
                match.Groups["rest"].Value
            )
        ).ToList();
        var style = all.Where(mark => mark.IsModel)
            .GroupBy(mark => mark.Style)
            .OrderByDescending(same => all.Exists(mark => mark.Style == same.Key && IsPerson(mark)))
            .ThenBy(same => same.First().Line)
            .FirstOrDefault()
            ?.Key;
        var styled = all.FindAll(mark => mark.Style == style);
        // Where the person goes by name or initials, it is whoever speaks before the model most often.
        var person = styled.Exists(IsPerson)
            ? null
            : styled
                .Zip(styled.Skip(1))
                .Where(pair => !pair.First.IsModel && pair.Second.IsModel)
                .CountBy(pair => pair.First.Name)
                .OrderByDescending(name => name.Value)
                .FirstOrDefault()
                .Key;
        var pair = styled
            .FindAll(mark => mark.IsModel || IsPerson(mark) || mark.Name == person)
            .GroupBy(mark => mark.IsModel)
            .Select(side => side.First().Name)
            .ToList();
        return styled.FindAll(mark => pair.Contains(mark.Name));

        static bool IsPerson(Mark mark) => People.Split('|').Contains(mark.Name);
    }

    [GeneratedRegex(
        @"^(?<style>(#{1,6} +)?(\*\*|__|_)?)([^\x00-\x7F\w]+ *)?(?<name>\p{L}[\p{L}.]{0,20})(?<said> said)?(\*\*|__|_)?( +[(-] ?[^\n]{0,12}[0-9][^\n]{0,28}?)?(\s*(?<colon>:)(\*\*|__|_)?(\s+(?<rest>.*))?|(\*\*|__|_)?\s*)$"
    )]
    private static partial Regex Speaker();

    [GeneratedRegex(@"\A[^\r\n]*\s+_Exported on [^\n]* from Cursor")]
    private static partial Regex CursorHeader();

    [GeneratedRegex(
        @"\A((?>\s*[_*>]*\s*)((Date|Timestamp|Time|Created)[_*]*:[^\n]*[0-9][^\n]*|[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[ ,T0-9:APMZ+_*-]*)\n)+"
    )]
    private static partial Regex Stamps();
}
