using System.Text;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks on the text of any one file, whatever it is about.</summary>
internal static class FileRules
{
    private const string RewordHint =
        "Reword it in ASCII, or, for documents in another language, "
        + "set \"severity\": {\"non-ascii\": \"off\"} in config.json.";

    private const string SaveAsUtf8Hint =
        "Its code page cannot be told for sure: open it in your editor and save it as UTF-8.";

    /// <summary>One finding for the whole file, at its first character that is not ASCII.</summary>
    public static IEnumerable<Finding> CheckAscii(TextFile file)
    {
        var offset = AsciiText.IndexOfNonAscii(file.Text);
        if (offset < 0)
        {
            return [];
        }

        var source = new SourceText(file.Text);
        var lineCount = Enumerable.Range(1, source.LineCount).Count(line => !AsciiText.IsAscii(source.LineSpan(line)));
        var first = Rune.TryGetRuneAt(file.Text, offset, out var rune) ? rune : Rune.ReplacementChar;
        var message = $"Non-ASCII text on {Words.Quantity(lineCount, "line")}, starting with U+{first.Value:X4}.";
        var finding = new Finding(FindingCodes.NonAscii, file.Path, source.LineNumberAt(offset), message, RewordHint);

        var canRespell = AsciiRespelling.Respell(file) != file.Text;
        if (!canRespell)
        {
            return [finding];
        }

        return [finding.WithAutoFix(files => FileFixes.Rewrite(files, file.Path, AsciiRespelling.Respell))];
    }

    /// <param name="file">The file, which should be UTF-8 with LF and no byte-order mark.</param>
    /// <param name="isNormalizedByGit">Whether git turns a path's CRs into LF, which makes them harmless.</param>
    public static IEnumerable<Finding> CheckLineEndings(TextFile file, Predicate<string> isNormalizedByGit)
    {
        var firstCr = file.Text.IndexOf('\r', StringComparison.Ordinal);
        var faults = EncodingFaults(file);
        if (firstCr >= 0 && (!file.IsUtf8 || !isNormalizedByGit(file.Path)))
        {
            faults.Add("has CR line ends");
        }

        if (faults.Count == 0)
        {
            return [];
        }

        var isOnlyCr = file.IsUtf8 && !file.HasBom;
        var line = isOnlyCr ? new SourceText(file.Text).LineNumberAt(firstCr) : 1;
        var message = $"The file {string.Join(" and ", faults)}.";
        var finding = new Finding(FindingCodes.LineEndings, file.Path, line, message, SaveAsUtf8Hint);
        if (!AsciiRespelling.IsEncodingCertain(file))
        {
            return [finding];
        }

        return [finding.WithAutoFix(files => FileFixes.Normalize(files, file.Path))];
    }

    /// <summary>Only logs and Markdown: markers in a JSON file are reported by whatever reads it.</summary>
    /// <param name="file">The file.</param>
    /// <param name="readAncestor">Gives a path's text as both sides started from it; null if that is not known.</param>
    public static IEnumerable<Finding> CheckConflictMarkers(TextFile file, Func<string, string?> readAncestor)
    {
        var offset = ConflictMarkers.IndexOfFirst(file.Text);
        if (offset < 0)
        {
            yield break;
        }

        var finding = new Finding(
            FindingCodes.MergeConflict,
            file.Path,
            new SourceText(file.Text).LineNumberAt(offset),
            "Git left conflict markers here.",
            "Keep the right lines, delete the markers, then run `spec check --fix`."
        );
        if (file.Path.EndsWith(".jsonl", StringComparison.Ordinal))
        {
            yield return finding.WithAutoFix(files => FileFixes.KeepLinesOfBothSides(files, file.Path));
        }
        else if (file.Path.EndsWith(".md", StringComparison.Ordinal) && !IsInCodeBlock(file, finding.Line))
        {
            var merged = BookConflicts.TryMerge(file, readAncestor(file.Path));
            yield return merged is null ? finding : finding.WithAutoFix(files => files.Write(file.Path, merged));
        }
    }

    public static IEnumerable<Finding> CheckSecrets(TextFile file)
    {
        foreach (var secret in SecretScanner.Find(file.Text))
        {
            yield return new Finding(
                FindingCodes.Secret,
                file.Path,
                new SourceText(file.Text).LineNumberAt(secret.Start),
                $"This looks like a real secret ({secret.Kind}).",
                "Replace it with a placeholder such as your-api-key, and rotate it if it was ever committed."
            );
        }
    }

    /// <summary>Phrases that go on from "The file".</summary>
    private static List<string> EncodingFaults(TextFile file)
    {
        var faults = new List<string>();
        if (file.IsLegacyCodePage)
        {
            faults.Add("is not UTF-8");
        }
        else if (!file.IsUtf8)
        {
            faults.Add($"is {file.Encoding.WebName.ToUpperInvariant()}");
        }

        if (file.HasBom)
        {
            faults.Add("starts with a byte-order mark");
        }

        return faults;
    }

    private static bool IsInCodeBlock(TextFile file, int line) => new MarkdownFile(file).KindOf(line) == LineKind.Code;
}
