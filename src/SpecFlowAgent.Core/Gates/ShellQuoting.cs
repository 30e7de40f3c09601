using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Puts paths into a gate's command, which may run under sh on one machine and cmd on another.</summary>
internal static partial class ShellQuoting
{
    private const string UnsafeInQuotes = "\"$`%\\";

    /// <summary>A path as one word of a shell command. Null if no quoting is safe in both sh and cmd.</summary>
    public static string? QuotePath(string path)
    {
        if (PlainPath().IsMatch(path))
        {
            return path;
        }

        var looksLikeOption = path.StartsWith('-');
        if (looksLikeOption || path.AsSpan().ContainsAny(UnsafeInQuotes) || path.Any(char.IsControl))
        {
            return null;
        }

        return $"\"{path}\"";
    }

    // A path that needs no quotes, such as "src/My-App/App.csproj"
    [GeneratedRegex(@"^[\w./][\w./-]*\z")]
    private static partial Regex PlainPath();
}
