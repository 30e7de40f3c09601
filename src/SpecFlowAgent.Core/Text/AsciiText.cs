using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AnyAscii;

namespace SpecFlowAgent.Core.Text;

/// <summary>Finds characters outside ASCII, and spells them in ASCII for titles, ids and prose.</summary>
internal static partial class AsciiText
{
    private const int MaxSlugLength = 60;

    // A line depends on its accents if it has at least six, and on more than one letter in six.
    private const int MinAccents = 6;
    private const int LettersPerAccent = 6;

    public static int IndexOfNonAscii(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('\0', '\x7f');

    public static bool IsAscii(ReadOnlySpan<char> text) => IndexOfNonAscii(text) < 0;

    /// <summary>Spells any script in ASCII. Good for a title, too lossy for prose.</summary>
    public static string Transliterate(string text) => RespellWhere(text, _ => true);

    /// <summary>Straightens quotes, dashes and spaces, and nothing else.</summary>
    public static string StraightenPunctuation(string text) => RespellWhere(text, IsTypography);

    /// <summary>Spells one line in ASCII as far as that keeps its meaning.</summary>
    /// <param name="line">The line.</param>
    /// <param name="isCode">In code a letter may belong to a file name or a string, so letters stay.</param>
    public static string Respell(string line, bool isCode = false)
    {
        if (IsAscii(line) || WouldLoseMeaning(line))
        {
            return line;
        }

        return isCode ? RespellSymbols(line) : LiteralOrProse().Replace(line, RespellPart);
    }

    /// <summary>The name part of an id: lower-case ASCII words joined by hyphens, never empty.</summary>
    public static string Slugify(string title)
    {
        var words = Transliterate(title).ToLowerInvariant().Replace("'", "", StringComparison.Ordinal);
        var slug = NotAlphanumeric().Replace(words, "-").Trim('-');
        if (slug.Length > MaxSlugLength)
        {
            var lastHyphen = slug.LastIndexOf('-', MaxSlugLength);
            var length = lastHyphen > 0 ? lastHyphen : MaxSlugLength;
            slug = slug[..length];
        }

        return slug.Length > 0 ? slug : "untitled";
    }

    private static string RespellPart(Match part) =>
        part.Groups["literal"].Success ? RespellSymbols(part.Value) : Transliterate(part.Value);

    private static string RespellSymbols(string text) =>
        RespellWhere(text, rune => !Rune.IsLetter(rune) && !IsCombiningAccent(rune));

    private static string RespellWhere(string text, Func<Rune, bool> shouldRespell)
    {
        if (IsAscii(text))
        {
            return text;
        }

        var result = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var isKept = rune.IsAscii || !shouldRespell(rune);
            result.Append(isKept ? rune.ToString() : Spell(rune));
        }

        return result.ToString();
    }

    /// <summary>True for a line in a script other than Latin, or one that is full of accents.</summary>
    private static bool WouldLoseMeaning(string line)
    {
        var letters = 0;
        var accents = 0;
        foreach (var rune in line.EnumerateRunes())
        {
            var isLetter = Rune.IsLetter(rune);
            if (isLetter && !IsLatin(rune))
            {
                return true;
            }

            if (isLetter)
            {
                letters++;
            }

            if ((isLetter && !rune.IsAscii) || IsCombiningAccent(rune))
            {
                accents++;
            }
        }

        // In Vietnamese or Czech prose the accents tell the words apart.
        return accents >= MinAccents && accents * LettersPerAccent > letters;
    }

    private static bool IsLatin(Rune rune) =>
        rune.Value switch
        {
            < 0x300 => true, // Basic Latin and its first extensions
            >= 0x1E00 and <= 0x1EFF => true, // Latin Extended Additional
            >= 0x2100 and <= 0x214F => true, // Letterlike Symbols
            >= 0xFB00 and <= 0xFB06 => true, // ligatures
            _ => false,
        };

    private static bool IsCombiningAccent(Rune rune) => rune.Value is >= 0x300 and <= 0x36F;

    private static bool IsTypography(Rune rune)
    {
        // The ellipsis, the minus sign, two spaces without width and two low quotes are in none of these categories.
        if (rune.Value is 0x2026 or 0x2212 or 0x200B or 0xFEFF or 0x201A or 0x201E)
        {
            return true;
        }

        return Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.DashPunctuation
                or UnicodeCategory.SpaceSeparator
                or UnicodeCategory.InitialQuotePunctuation
                or UnicodeCategory.FinalQuotePunctuation;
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

    // A literal is a code span, a link's target or a URL: it names something outside the document.
    // Prose is any other run of characters outside ASCII.
    [GeneratedRegex(@"(?<literal>`[^`]*`|\]\([^)]*\)|https?://\S+)|[^\x00-\x7F]+")]
    private static partial Regex LiteralOrProse();
}
