using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>Cuts a message into the sentences that could be proposed: those outside code, quotes and tables.</summary>
internal static partial class SentenceSplitter
{
    private const int MinSentenceLength = 5;
    private const int MaxSentenceLength = 400;

    /// <summary>A label holds for the rest of its line, and one that ends the line for the list below.</summary>
    public static IEnumerable<Sentence> Split(string message)
    {
        List<Sentence> sentences = [];
        ProposalKind? listKind = null;
        foreach (var line in ProseLines(message))
        {
            var bullet = Bullet().Match(line);
            if (bullet.Success)
            {
                sentences.AddRange(SplitLine(line[bullet.Length..], listKind));
                continue;
            }

            var inLine = SplitLine(line, listKind: null);
            var bareLabel = inLine.FindLast(sentence => sentence.Text.Length == 0);
            listKind = bareLabel?.LabelledKind;
            sentences.AddRange(inLine);
        }

        return sentences.Where(sentence => CanBeProposed(sentence.Text));
    }

    private static IEnumerable<string> ProseLines(string message)
    {
        var lines = CodeBlock().Replace(message, "").Split('\n').Select(line => line.Trim());
        return lines.Where(line => line.Length > 0 && !line.StartsWith('>') && !line.StartsWith('|'));
    }

    private static List<Sentence> SplitLine(string line, ProposalKind? listKind)
    {
        if (listKind is not null || Label().IsMatch(line))
        {
            return [ReadLabel(line, listKind)];
        }

        return [.. SentenceEnd().Split(line).Select(text => ReadLabel(text, listKind: null))];
    }

    private static Sentence ReadLabel(string text, ProposalKind? listKind)
    {
        var label = Label().Match(text);
        var kindGroup = label.Groups.Values.Skip(1).FirstOrDefault(group => group.Success);
        var kind = EnumNames.Parse<ProposalKind>(kindGroup?.Name) ?? listKind;
        return new Sentence(kind, text[label.Length..].Trim());
    }

    private static bool CanBeProposed(string text)
    {
        var isHeadingOrLeadIn = text.StartsWith('#') || text.EndsWith(':');
        return text.Length is >= MinSentenceLength and <= MaxSentenceLength && !isHeadingOrLeadIn;
    }

    [GeneratedRegex(@"(```|~~~).*?(\1|\z)", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    // "- " or "2. ", with an empty checkbox if one follows.
    [GeneratedRegex(@"^([-*+]|[0-9]+[.)])\s+(\[ \]\s+)?")]
    private static partial Regex Bullet();

    // Such as "Decision:" or "## Next steps". Each group is named after a ProposalKind.
    [GeneratedRegex(
        @"^[#*_\s]*("
            + "(?<goal>goal)"
            + "|(?<decision>(final |key )?decisions?( made)?|decided)"
            + "|(?<rejected>rejected( options)?|ruled out)"
            + "|(?<constraint>(hard )?constraints?)"
            + "|(?<task>to-?dos?|next steps?|action items?)"
            + "|(?<question>open questions?)"
            + @")[*_]*\s*(:[*_]*|$)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Label();

    // The space after a full stop, unless that ends an abbreviation.
    [GeneratedRegex(@"(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs|etc)\.)\s+")]
    private static partial Regex SentenceEnd();
}
