using System.Text;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>The markers that git leaves in a file it could not merge.</summary>
internal static partial class ConflictMarkers
{
    private const int MarkerLength = 7;
    private const string OursMarker = "<<<<<<<";
    private const string BaseMarker = "|||||||";
    private const string TheirsMarker = "=======";
    private const string EndMarker = ">>>>>>>";

    /// <summary>The offset of the first marker, or -1.</summary>
    public static int IndexOfFirst(string text)
    {
        // Nearly every file has none, and this is quicker than the regex.
        if (!text.Contains(OursMarker, StringComparison.Ordinal))
        {
            return -1;
        }

        var match = ConflictStart().Match(text);
        return match.Success ? match.Index : -1;
    }

    public static ConflictSides Split(string text)
    {
        var source = new SourceText(text);
        var ours = new StringBuilder();
        var theirs = new StringBuilder();
        var common = new StringBuilder();
        StringBuilder[] currentSides = [ours, theirs, common];
        var hasBase = false;
        for (var number = 1; number <= source.LineCount; number++)
        {
            var line = text[source.StartOf(number)..source.StartOf(number + 1)];
            switch (line[..Math.Min(MarkerLength, line.Length)])
            {
                case OursMarker:
                    currentSides = [ours];
                    break;
                case BaseMarker:
                    currentSides = [common];
                    hasBase = true;
                    break;
                case TheirsMarker:
                    currentSides = [theirs];
                    break;
                case EndMarker:
                    currentSides = [ours, theirs, common];
                    break;
                default:
                    AppendToAll(currentSides, line);
                    break;
            }
        }

        var baseText = hasBase ? common.ToString() : null;
        return new ConflictSides(ours.ToString(), theirs.ToString(), baseText);
    }

    private static void AppendToAll(StringBuilder[] sides, string line)
    {
        foreach (var side in sides)
        {
            side.Append(line);
        }
    }

    [GeneratedRegex(@"^<{7}(\s|$)", RegexOptions.Multiline)]
    private static partial Regex ConflictStart();
}
