using System.Text;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>The markers that git leaves in a file it could not merge.</summary>
internal static partial class ConflictMarkers
{
    /// <summary>The offset of the first marker, or -1.</summary>
    public static int Find(string text) =>
        text.Contains("<<<<<<<", StringComparison.Ordinal) && Opening().Match(text) is { Success: true } match
            ? match.Index
            : -1;

    /// <summary>The whole file as each side had it. <c>Base</c> is only known in the diff3 style.</summary>
    public static (string Ours, string Theirs, string? Base) Split(string text)
    {
        var source = new SourceText(text);
        StringBuilder ours = new(),
            theirs = new(),
            common = new();
        StringBuilder[] targets = [ours, theirs, common];
        var hasBase = false;
        for (var line = 1; line <= source.LineCount; line++)
        {
            var whole = text[source.StartOf(line)..source.StartOf(line + 1)];
            StringBuilder[]? next = whole[..Math.Min(7, whole.Length)] switch
            {
                "<<<<<<<" => [ours],
                "|||||||" => [common],
                "=======" => [theirs],
                ">>>>>>>" => [ours, theirs, common],
                _ => null,
            };
            hasBase |= whole.StartsWith("|||||||", StringComparison.Ordinal);
            targets = next ?? targets;
            if (next is null)
            {
                Array.ForEach(targets, target => target.Append(whole));
            }
        }

        return (ours.ToString(), theirs.ToString(), hasBase ? common.ToString() : null);
    }

    [GeneratedRegex(@"^<{7}(\s|$)", RegexOptions.Multiline)]
    private static partial Regex Opening();
}
