using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>Respells a Markdown file in ASCII without changing its structure, its ticks or its verdict.</summary>
internal static partial class AsciiRespelling
{
    public static string Respell(TextFile file) => Apply(file, AsciiText.Respell);

    public static string Straighten(TextFile file) => Apply(file, (line, _) => AsciiText.Straighten(line));

    /// <summary>Whether a file that is not Unicode can be taken for Windows-1252. Runs of high bytes mean another code page.</summary>
    public static bool IsEncodingCertain(TextFile file) => !file.IsLegacy || !ForeignBytes().IsMatch(file.Text);

    private static string Apply(TextFile file, Func<string, bool, string> respell)
    {
        if (AsciiText.IsAscii(file.Text) || !IsEncodingCertain(file))
        {
            return file.Text;
        }

        var before = new MarkdownFile(file);
        var rows = before
            .Tables.SelectMany(table => Enumerable.Range(table.Line, table.LastLine - table.Line + 1))
            .ToHashSet();
        var edits = new List<TextEdit>();
        for (var line = 1; line <= before.Source.LineCount; line++)
        {
            if (AsciiText.IsAscii(before.Source.Span(line)))
            {
                continue;
            }

            // A multiplication sign in a box would become an x, and so a tick.
            var text = before.View.Line(line);
            var kept = Box().Match(text).Length;
            var isCode = before.KindOf(line) == LineKind.Code;
            var rest = rows.Contains(line) ? VerticalBar().Replace(text[kept..], @"\|") : text[kept..];
            var mended = text[..kept] + respell(rest, isCode);
            if (!isCode && OpensBlock().IsMatch(mended) && !OpensBlock().IsMatch(text))
            {
                mended = mended.Insert(mended.Length - mended.TrimStart().Length, "\\");
            }

            edits.Add(new(before.Source.StartOf(line), before.Source.EndOf(line), mended));
        }

        var result = before.Source.Apply(edits);
        return Facts(before).SequenceEqual(Facts(new MarkdownFile(file with { Text = result }))) ? result : file.Text;
    }

    private static IEnumerable<string?> Facts(MarkdownFile file) =>
        [
            Session.VerdictOf(file)?.ToName(),
            .. new TaskList(file).Tasks.Select(task => $"{task.Id} {task.IsDone} {task.IsDropped}"),
        ];

    [GeneratedRegex(@"^[\s>]*([-*+]|[0-9]+[.)])\s+\[[^\]]{1,2}\]")]
    private static partial Regex Box();

    [GeneratedRegex("[\u2502\u2503\u2551\u00A6\u2223\uFF5C\u2506\u2507\u250A\u250B]")]
    private static partial Regex VerticalBar();

    // A rule drawn with box characters would turn the line above it into a heading.
    [GeneratedRegex(@"^\s*(#{1,6}\s|```|~~~|<!--|[-=]+\s*$)")]
    private static partial Regex OpensBlock();

    [GeneratedRegex(@"[^\x00-\x7F]{4}|[\u00C2\u00C3][\u0080-\u00BF]|\u00E2\u20AC|[\u0080-\u009F]")]
    private static partial Regex ForeignBytes();
}
