using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>The file that a chat reader is given. Its text is read on first use, and shared by all readers.</summary>
internal sealed partial class ChatFile(InputFile input, SkipLog skips)
{
    public InputFile Input => input;

    /// <summary>Where a reader counts what it passes over.</summary>
    public SkipLog Skips => skips;

    /// <summary>False for a file that is empty, binary, HTML, XML or PDF.</summary>
    public bool IsProse =>
        input.Head.Length > 0 && !input.Head.Contains('\0', StringComparison.Ordinal) && !Markup().IsMatch(input.Head);

    public string Text => Decoded.Text;

    public MarkdownFile Markdown => field ??= new MarkdownFile(Decoded);

    private TextFile Decoded => field ??= input.ReadText();

    [GeneratedRegex(@"^(<!doctype|<html|<\?xml|%PDF-)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
