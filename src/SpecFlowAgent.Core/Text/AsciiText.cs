using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AnyAscii;

namespace SpecFlowAgent.Core.Text;

internal static partial class AsciiText
{
    private const int MaxSlugLength = 60;

    public static int IndexOfNonAscii(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('\0', '\x7f');

    public static bool IsAscii(ReadOnlySpan<char> text) => IndexOfNonAscii(text) < 0;

    /// <summary>Spells any script in ASCII. Good for a title, too lossy for prose.</summary>
    public static string Transliterate(string text) => Map(text, _ => true);

    /// <summary>Straightens quotes, dashes and spaces, and nothing else.</summary>
    public static string Straighten(string text) => Map(text, IsTypography);

    /// <summary>Respells one line as far as that keeps its meaning.</summary>
    /// <param name="line">The line.</param>
    /// <param name="isCode">In code a letter may belong to a file name or a string, so letters stay.</param>
    public static string Respell(string line, bool isCode = false)
    {
        if (IsAscii(line) || NeedsItsScript(line))
        {
            return line;
        }

        return isCode
            ? RespellSymbols(line)
            : LiteralOrProse()
                .Replace(line, part =>
                    part.Groups["literal"].Success ? RespellSymbols(part.Value) : Transliterate(part.Value)
                );
    }

    /// <summary>The name part of an id: lower-case ASCII words joined by hyphens, never empty.</summary>
    public static string Slug(string title)
    {
        var words = Transliterate(title).ToLowerInvariant().Replace("'", "", StringComparison.Ordinal);
        var slug = NotAlphanumeric().Replace(words, "-").Trim('-');
        if (slug.Length > MaxSlugLength)
        {
            var lastBreak = slug.LastIndexOf('-', MaxSlugLength);
            slug = slug[..(lastBreak > 0 ? lastBreak : MaxSlugLength)];
        }

        return slug.Length > 0 ? slug : "untitled";
    }

    private static string RespellSymbols(string text) => Map(text, rune => !Rune.IsLetter(rune) && !IsAccent(rune));

    private static bool NeedsItsScript(string line)
    {
        int letters = 0,
            accented = 0;
        foreach (var rune in line.EnumerateRunes())
        {
            var isLetter = Rune.IsLetter(rune);
            if (isLetter && !IsLatin(rune))
            {
                return true;
            }

            letters += isLetter ? 1 : 0;
            accented += (isLetter && !rune.IsAscii) || IsAccent(rune) ? 1 : 0;
        }

        // In Vietnamese or Czech prose the accents tell the words apart.
        return accented >= 6 && accented * 6 > letters;
    }

    private static bool IsLatin(Rune rune) =>
        rune.Value is < 0x300 or (>= 0x1E00 and <= 0x1EFF) or (>= 0x2100 and <= 0x214F) or (>= 0xFB00 and <= 0xFB06);

    private static bool IsAccent(Rune rune) => rune.Value is >= 0x300 and <= 0x36F;

    private static bool IsTypography(Rune rune) =>
        rune.Value is 0x2026 or 0x2212 or 0x200B or 0xFEFF or 0x201A or 0x201E
        || Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.DashPunctuation
                or UnicodeCategory.SpaceSeparator
                or UnicodeCategory.InitialQuotePunctuation
                or UnicodeCategory.FinalQuotePunctuation;

    private static string Map(string text, Func<Rune, bool> respell)
    {
        if (IsAscii(text))
        {
            return text;
        }

        var result = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            result.Append(rune.IsAscii || !respell(rune) ? rune.ToString() : Spell(rune));
        }

        return result.ToString();
    }

    // AnyAscii gives one character for an arrow or a comparison, which reverses or loses the sense.
    private static string Spell(Rune rune) =>
        rune.Value switch
        {
            '\u2192' or '\u27F6' or '\u2794' or '\u279C' or '\u27A1' => "->",
            '\u2190' or '\u27F5' or '\u2B05' => "<-",
            '\u2194' or '\u27F7' => "<->",
            '\u21D2' => "=>",
            '\u2264' => "<=",
            '\u2265' => ">=",
            '\u2260' => "!=",
            '\u00B1' => "+/-",
            '\u2014' => "--",
            '\u2022' => "-",
            '\u00AB' or '\u00BB' or '\u201E' => "\"",
            '\u2713' or '\u2714' => "(ok)",
            '\u2717' or '\u2718' => "(no)",
            '\u00B2' => "^2",
            '\u00B3' => "^3",
            _ => rune.ToString().Transliterate(),
        };

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotAlphanumeric();

    // Code spans, link targets and URLs name something outside the document.
    [GeneratedRegex(@"(?<literal>`[^`]*`|\]\([^)]*\)|https?://\S+)|[^\x00-\x7F]+")]
    private static partial Regex LiteralOrProse();
}
