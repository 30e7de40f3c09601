using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Finds new lines of the product that silence a check, or admit that the code is not written.</summary>
internal static partial class AddedLinesJudge
{
    private const int MaxShownLength = 120;

    public static IEnumerable<ProofFinding> Judge(Work work)
    {
        // A line that only moved is not new.
        var oldLines = work
            .Files.SelectMany(file => MarkedLines(file, file.OldText))
            .Select(line => line.Text)
            .ToList();
        foreach (var file in work.Files)
        {
            var added = MarkedLines(file, file.NewText).Where(line => !oldLines.Remove(line.Text)).ToList();
            foreach (var (number, text) in added.DistinctBy(line => Suppression().IsMatch(line.Text)))
            {
                yield return Describe(new Place(file.Path, number), text);
            }
        }
    }

    private static ProofFinding Describe(Place place, string line)
    {
        var shown = Words.Truncate(SecretScanner.Redact(line), MaxShownLength);
        if (Suppression().IsMatch(line))
        {
            return ProofFinding.Review(
                ProofCodes.Suppression,
                place,
                $"A warning or lint rule is suppressed: {shown}",
                "Mend what it warns of, or check that the reason holds."
            );
        }

        return ProofFinding.Review(
            ProofCodes.Placeholder,
            place,
            $"The code says that it is not finished: {shown}",
            "Finish it, or plan a task that does."
        );
    }

    private static IEnumerable<(int Number, string Text)> MarkedLines(ChangedFile file, string text)
    {
        var isCode = file.Role == FileRole.Product && FileRoles.IsSource(file.Path);
        var isSettings =
            file.Role == FileRole.Manifest || file.Path.EndsWith(".editorconfig", StringComparison.Ordinal);
        if (!isCode && !isSettings)
        {
            return [];
        }

        var lines = text.Split('\n').Select((line, index) => (Number: index + 1, Text: line.Trim()));
        return lines.Where(line => Suppression().IsMatch(line.Text) || (isCode && Placeholder().IsMatch(line.Text)));
    }

    [GeneratedRegex(
        @"^#pragma warning disable|^#nullable disable|^\[.*\bSuppressMessage\b|<NoWarn>|<TreatWarningsAsErrors>false"
            + @"|^dotnet_\S+\.severity\s*=\s*(none|silent)"
            + @"|(//|/\*)\s*(eslint-disable|@ts-(ignore|nocheck|expect-error)|biome-ignore|nolint|lint:ignore)"
            + @"|#\s*(noqa|type: ignore|pylint: disable|pyright: ignore)|^#!?\[allow\(|^@SuppressWarnings"
    )]
    private static partial Regex Suppression();

    // "placeholder" is also the name of a form field's hint, so it counts only as a comment's or a result's first word.
    [GeneratedRegex(
        @"\bnot (yet )?implemented\b|\bNotImplemented(Exception\(|Error\b)|\b(todo|unimplemented)!\("
            + @"|(//|#|/\*)\s*(this is (just |only )?a |TODO:? )?(placeholder|stub)\b(?!s)"
            + @"|\b(return|Error\(|Exception\()\s*['""`]placeholder"
            + @"|\bin a real implementation\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Placeholder();
}
