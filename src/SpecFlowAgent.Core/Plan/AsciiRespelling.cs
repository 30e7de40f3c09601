using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>Respells a Markdown file in ASCII without changing its structure, its ticks or its verdict.</summary>
internal static partial class AsciiRespelling
{
    private delegate string LineRespeller(string text, bool isCode);

    /// <summary>The file's text with every character respelled that can be without losing its meaning.</summary>
    public static string Respell(TextFile file) => RespellFile(file, AsciiText.Respell);

    /// <summary>The file's text with only its typography, such as curly quotes and dashes, made plain.</summary>
    public static string Straighten(TextFile file) =>
        RespellFile(file, (text, _) => AsciiText.StraightenPunctuation(text));

    /// <summary>Whether a file is Unicode, or else can safely be taken for Windows-1252.</summary>
    public static bool IsEncodingCertain(TextFile file) =>
        !file.IsLegacyCodePage || !SignOfOtherCodePage().IsMatch(file.Text);

    private static string RespellFile(TextFile file, LineRespeller respell)
    {
        if (AsciiText.IsAscii(file.Text) || !IsEncodingCertain(file))
        {
            return file.Text;
        }

        var before = new MarkdownFile(file);
        var respelled = before.Source.Apply(LineEdits(before, respell));
        var after = new MarkdownFile(file with { Text = respelled });
        return HasSameVerdictAndTicks(before, after) ? respelled : file.Text;
    }

    private static List<TextEdit> LineEdits(MarkdownFile file, LineRespeller respell)
    {
        var source = file.Source;
        var tableLines = file.Tables.SelectMany(LinesOf).ToHashSet();
        var edits = new List<TextEdit>();
        for (var line = 1; line <= source.LineCount; line++)
        {
            if (!AsciiText.IsAscii(source.LineSpan(line)))
            {
                var respelled = RespellLine(file, line, tableLines.Contains(line), respell);
                edits.Add(new TextEdit(source.StartOf(line), source.EndOf(line), respelled));
            }
        }

        return edits;
    }

    private static IEnumerable<int> LinesOf(MarkdownTable table) =>
        Enumerable.Range(table.HeaderLine, table.LastLine - table.HeaderLine + 1);

    private static string RespellLine(MarkdownFile file, int line, bool isInTable, LineRespeller respell)
    {
        var text = file.Normalized.LineText(line);
        var isCode = file.KindOf(line) == LineKind.Code;

        // The checkbox stays as it is: a multiplication sign in it would become an x, and so a tick.
        var checkbox = LeadingCheckbox().Match(text).Value;
        var rest = text[checkbox.Length..];
        if (isInTable)
        {
            rest = VerticalBarLookalike().Replace(rest, @"\|");
        }

        var respelled = checkbox + respell(rest, isCode);
        var becameBlockSyntax = !isCode && BlockSyntax().IsMatch(respelled) && !BlockSyntax().IsMatch(text);
        return becameBlockSyntax ? EscapeFirstCharacter(respelled) : respelled;
    }

    private static string EscapeFirstCharacter(string line)
    {
        var indent = line.Length - line.TrimStart().Length;
        return line.Insert(indent, "\\");
    }

    private static bool HasSameVerdictAndTicks(MarkdownFile before, MarkdownFile after) =>
        VerdictReader.Read(before) == VerdictReader.Read(after) && TicksOf(before).SequenceEqual(TicksOf(after));

    private static List<Tick> TicksOf(MarkdownFile file) =>
        new TaskList(file).Tasks.ConvertAll(task => new Tick(task.Id, task.IsDone, task.IsDropped));

    // "- [x]" or "> 1. [ ]"
    [GeneratedRegex(@"^[\s>]*([-*+]|[0-9]+[.)])\s+\[[^\]]{1,2}\]")]
    private static partial Regex LeadingCheckbox();

    // These would be respelled as "|", which splits a table cell.
    [GeneratedRegex("[\u2502\u2503\u2551\u00A6\u2223\uFF5C\u2506\u2507\u250A\u250B]")]
    private static partial Regex VerticalBarLookalike();

    // A heading, a fence, a comment, or "---": a rule drawn with box characters would make the line above a heading.
    [GeneratedRegex(@"^\s*(#{1,6}\s|```|~~~|<!--|[-=]+\s*$)")]
    private static partial Regex BlockSyntax();

    [GeneratedRegex(
        @"[^\x00-\x7F]{4}" // a run of high bytes
            + @"|[\u00C2\u00C3][\u0080-\u00BF]|\u00E2\u20AC" // UTF-8 read as Windows-1252
            + @"|[\u0080-\u009F]" // a byte that Windows-1252 does not use
    )]
    private static partial Regex SignOfOtherCodePage();

    private sealed record Tick(string TaskId, bool IsDone, bool IsDropped);
}
