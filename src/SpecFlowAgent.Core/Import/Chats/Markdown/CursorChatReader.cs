using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Markdown;

/// <summary>Reads a chat that Cursor exported: a Markdown chat with a rule before each turn.</summary>
internal sealed partial class CursorChatReader : MarkdownChatReader
{
    public override string HintName => "Cursor";

    protected override string Format => "cursor";

    public override bool Recognizes(ChatFile file) => file.IsProse && ExportHeader().IsMatch(file.Text);

    protected override IEnumerable<int> LinesToSearch(MarkdownFile file) =>
        Enumerable.Range(1, file.Normalized.LineCount).Where(line => FollowsRuleAndBlankLine(file, line));

    private static bool FollowsRuleAndBlankLine(MarkdownFile file, int line) =>
        line > 2
        && file.Normalized.LineSpan(line - 2).TrimEnd() is "---"
        && file.Normalized.LineSpan(line - 1).IsWhiteSpace();

    // The title's line, and then "_Exported on 1/5/2025 at 09:41:07 CET from Cursor".
    [GeneratedRegex(@"\A[^\r\n]*\s+_Exported on [^\n]* from Cursor")]
    private static partial Regex ExportHeader();
}
