using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Stages the fixes for what <see cref="FileRules"/> finds. A missing file is passed over.</summary>
internal static class FileFixes
{
    /// <summary>Saves a file as UTF-8 with LF and no byte-order mark, if its encoding is certain.</summary>
    public static void Normalize(FileStore files, string path)
    {
        if (files.Read(path) is { } file && AsciiRespelling.IsEncodingCertain(file))
        {
            var normalized = TextFile.New(path, SourceText.ToLf(file.Text));
            files.WriteBytes(path, normalized.Encode());
        }
    }

    public static void Rewrite(FileStore files, string path, Func<TextFile, string> rewrite)
    {
        if (files.Read(path) is { } file)
        {
            files.Write(path, rewrite(file));
        }
    }

    /// <summary>Resolves a conflict in a log: our lines, then those that only their side has.</summary>
    public static void KeepLinesOfBothSides(FileStore files, string path) => Rewrite(files, path, UniteLines);

    private static string UniteLines(TextFile file)
    {
        var sides = ConflictMarkers.Split(SourceText.ToLf(file.Text));
        var ourLines = sides.Ours.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var theirLines = sides.Theirs.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        List<string> united = [.. ourLines, .. theirLines.Where(line => !ourLines.Contains(line))];
        return string.Concat(united.Select(line => line + "\n"));
    }
}
