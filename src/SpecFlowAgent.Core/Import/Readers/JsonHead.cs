using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>What the start of a file says about its JSON, without parsing it.</summary>
internal static partial class JsonHead
{
    public static bool IsJson(InputFile file) => JsonStart().IsMatch(file.Head);

    /// <summary>
    /// Whether the file is JSON with this key near its start. A key quoted inside a string does not count.
    /// </summary>
    public static bool HasKey(InputFile file, string key)
    {
        if (!IsJson(file))
        {
            return false;
        }

        var head = file.Head;
        var quotedKey = $"\"{key}\"";
        var start = head.IndexOf(quotedKey, StringComparison.Ordinal);
        while (start >= 0)
        {
            var isEscaped = head.AsSpan(0, start).EndsWith('\\');
            var hasColon = head.AsSpan(start + quotedKey.Length).TrimStart().StartsWith(':');
            if (hasColon && !isEscaped)
            {
                return true;
            }

            start = head.IndexOf(quotedKey, start + 1, StringComparison.Ordinal);
        }

        return false;
    }

    // An object or a list, but not prose that opens with a bracket, such as "[a link](...)" or "[1] A footnote".
    [GeneratedRegex("""^(\{\s*("|\}|$)|\[\s*(\{|\]\s*$|$|null|"[^"]*"\s*[,\]]|[0-9]+\s*(,|\]\s*$)))""")]
    private static partial Regex JsonStart();
}
