using System.Text.RegularExpressions;
using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>
/// Resolves git's conflicts in the Markdown that spec keeps: statuses and rows, which <c>state.json</c> then corrects,
/// and the items of memory and the backlog. A conflict in anyone's prose is left to them.
/// </summary>
internal static partial class BookConflicts
{
    private static readonly string[] ItemFiles =
    [
        "MEMORY.md",
        "BACKLOG.md",
        "KNOWLEDGE.md",
        MemoryDocuments.ConsiderationsFileName,
    ];

    /// <param name="file">The file, with its markers.</param>
    /// <param name="ancestor">What both sides started from, if git still has it.</param>
    /// <returns>Null if the sides differ in more than that.</returns>
    public static string? TryMerge(TextFile file, string? ancestor)
    {
        var sides = ConflictMarkers.Split(SourceText.ToLf(file.Text));
        var oldLines = SourceText.ToLf(ancestor ?? "").Split('\n').ToHashSet();
        var hasItems = ItemFiles.Contains(ProjectPath.NameOf(file.Path));

        // The first side's lines come first, and its items must not slip under a heading that the other added.
        var oursAddsHeading = hasItems && CountHeadings(sides.Ours) > CountHeadings(sides.Theirs);
        var (first, second) = oursAddsHeading ? (sides.Theirs, sides.Ours) : (sides.Ours, sides.Theirs);
        var diff = InlineDiffBuilder.Diff(first, second, ignoreWhiteSpace: false).Lines;
        var differing = diff.FindAll(line => line.Type != ChangeType.Unchanged && line.Text.Trim().Length > 0);
        if (
            !differing.TrueForAll(line =>
                DerivedLine().IsMatch(line.Text) || (hasItems && ItemLine().IsMatch(line.Text))
            )
        )
        {
            return null;
        }

        // A line of the ancestor that only one side has was changed or removed by the other.
        var added = differing.Where(line =>
            !oldLines.Contains(line.Text) || line.Text.StartsWith('#') || IsOnBothSides(line, differing)
        );
        var kept = added
            .GroupBy(line => KeyOf(line.Text))
            .Select(versions => versions.OrderByDescending(IsFurtherAlong).First());
        var dropped = differing
            .Except<DiffPiece>(kept, ReferenceEqualityComparer.Instance)
            .ToHashSet<DiffPiece>(ReferenceEqualityComparer.Instance);
        var merged = string.Join('\n', diff.Where(line => !dropped.Contains(line)).Select(line => line.Text));
        return file.Text.Contains("\r\n", StringComparison.Ordinal) ? merged.ReplaceLineEndings("\r\n") : merged;
    }

    private static int CountHeadings(string text) => text.Split('\n').Count(line => line.StartsWith('#'));

    private static bool IsOnBothSides(DiffPiece line, List<DiffPiece> differing) =>
        differing.Exists(other => other.Text == line.Text && other.Type != line.Type);

    /// <summary>The same for two versions of one label, row or item.</summary>
    private static string KeyOf(string line) =>
        DerivedLine().Match(line) is { Success: true } derived
            ? derived.Value.Replace(" ", "", StringComparison.Ordinal)
            : line.Replace(" <!-- off -->", "", StringComparison.Ordinal);

    private static bool IsFurtherAlong(DiffPiece line) => FurtherAlong().IsMatch(line.Text);

    // A label that spec writes, or a numbered row up to the end of its name
    [GeneratedRegex(@"^\*\*(Status|Progress|Sessions|Completed)\*\*|^\| *[0-9]+[a-z]? *\|[^|]*\|")]
    private static partial Regex DerivedLine();

    // An item, a line of one, a heading, or a row of the Resolved table
    [GeneratedRegex(@"^([-*+] |\s|#|\|)")]
    private static partial Regex ItemLine();

    [GeneratedRegex(@"\| *Complete *\||<!-- off -->$")]
    private static partial Regex FurtherAlong();
}
