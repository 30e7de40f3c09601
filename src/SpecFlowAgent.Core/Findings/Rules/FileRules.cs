using System.Text;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks on the text of any one file, whatever it is about.</summary>
internal static class FileRules
{
    public static IEnumerable<Finding> NonAscii(TextFile file)
    {
        if (AsciiText.IndexOfNonAscii(file.Text) is not (>= 0 and var at))
        {
            yield break;
        }

        var source = new SourceText(file.Text);
        var lines = Enumerable.Range(1, source.LineCount).Count(line => !AsciiText.IsAscii(source.Span(line)));
        var first = Rune.TryGetRuneAt(file.Text, at, out var rune) ? rune : Rune.ReplacementChar;
        var canMend = AsciiRespelling.Respell(file) != file.Text;
        var fix = canMend
            ? Finding.RunFix
            : "Reword it in ASCII, or, for documents in another language, set \"severity\": {\"non-ascii\": \"off\"} in config.json.";
        yield return new(
            "non-ascii",
            file.Path,
            source.LineAt(at),
            $"Non-ASCII text on {Words.Count(lines, "line")}, starting with U+{first.Value:X4}.",
            fix
        )
        {
            AutoFix = canMend ? files => Rewrite(files, file.Path, AsciiRespelling.Respell) : null,
        };
    }

    public static IEnumerable<Finding> LineEndings(TextFile file, Predicate<string> gitNormalizes)
    {
        var cr = file.Text.IndexOf('\r', StringComparison.Ordinal);
        var commitsCr = cr >= 0 && (!file.IsUtf8 || !gitNormalizes(file.Path));
        string?[] faults =
        [
            file.IsUtf8 ? null
            : file.IsLegacy ? "is not UTF-8"
            : $"is {file.Encoding.WebName.ToUpperInvariant()}",
            file.HasBom ? "starts with a byte-order mark" : null,
            commitsCr ? "has CR line ends" : null,
        ];
        if (faults.OfType<string>().ToList() is { Count: > 0 } found)
        {
            var isCertain = AsciiRespelling.IsEncodingCertain(file);
            var line = file.IsUtf8 && !file.HasBom ? new SourceText(file.Text).LineAt(cr) : 1;
            yield return new(
                "line-endings",
                file.Path,
                line,
                $"The file {string.Join(" and ", found)}.",
                isCertain
                    ? Finding.RunFix
                    : "Its code page cannot be told for sure: open it in your editor and save it as UTF-8."
            )
            {
                AutoFix = isCertain ? files => Normalize(files, file.Path) : null,
            };
        }
    }

    /// <summary>Saves a file as UTF-8 with LF and no byte-order mark.</summary>
    public static void Normalize(FileStore files, string path)
    {
        if (files.Read(path) is { } file && AsciiRespelling.IsEncodingCertain(file))
        {
            files.WriteBytes(path, TextFile.New(path, SourceText.WithLf(file.Text)).Encode());
        }
    }

    public static void Rewrite(FileStore files, string path, Func<TextFile, string> rewrite)
    {
        if (files.Read(path) is { } file)
        {
            files.Write(path, rewrite(file));
        }
    }

    public static IEnumerable<Finding> Conflicts(TextFile file)
    {
        if (ConflictMarkers.Find(file.Text) is not (>= 0 and var at))
        {
            yield break;
        }

        var finding = new Finding(
            "merge-conflict",
            file.Path,
            new SourceText(file.Text).LineAt(at),
            "Git left conflict markers here.",
            "Keep the right lines, delete the markers, then run `spec check --fix`."
        );
        if (file.Path.EndsWith(".jsonl", StringComparison.Ordinal))
        {
            yield return finding with
            {
                Fix = Finding.RunFix,
                AutoFix = files => Rewrite(files, file.Path, UniteLines),
            };
        }
        else if (
            file.Path.EndsWith(".md", StringComparison.Ordinal) && !IsExample(new MarkdownFile(file), finding.Line)
        )
        {
            yield return finding;
        }
    }

    public static IEnumerable<Finding> Secret(TextFile file) =>
        SecretScanner
            .Find(file.Text)
            .Select(secret => new Finding(
                "secret",
                file.Path,
                new SourceText(file.Text).LineAt(secret.Start),
                $"This looks like a real secret ({secret.Kind}).",
                "Replace it with a placeholder such as your-api-key, and rotate it if it was ever committed."
            ));

    private static bool IsExample(MarkdownFile file, int line) => file.KindOf(line) == LineKind.Code;

    private static string UniteLines(TextFile file)
    {
        var (ours, theirs, _) = ConflictMarkers.Split(SourceText.WithLf(file.Text));
        var own = ours.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return string.Concat(
            own.Concat(theirs.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => !own.Contains(line)))
                .Select(line => line + "\n")
        );
    }
}
