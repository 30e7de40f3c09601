using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>The work tree as it was when a session started in this checkout.</summary>
/// <param name="Files">The hash of each file.</param>
/// <param name="Marked">By file, the hashes of the lines that a validation would warn of, so that it can tell old ones from new.</param>
internal sealed partial record Baseline(Dictionary<string, string> Files, Dictionary<string, List<string>> Marked)
{
    public static Baseline Take(WorkTree tree, FileStore files)
    {
        var hashes = tree.Hashes();
        var marked = hashes
            .Keys.AsParallel()
            .Select(path =>
                (path, lines: LinesOfNote(path, files.ReadSource(path)).Select(line => KeyOf(line.Text)).ToList())
            );
        return new(
            hashes,
            marked.Where(file => file.lines.Count > 0).ToDictionary(file => file.path, file => file.lines)
        );
    }

    public static string NameFor(SessionId session) => $"sessions/{session}/start.json";

    public static Baseline? Load(ProjectRoot root, SessionId session) =>
        new LocalFiles(root).Load(NameFor(session), EvidenceJsonContext.Default.Baseline);

    public static string KeyOf(string line) => Hash.Of(line.Trim())[..12];

    public static bool IsUnfinished(string path, string line) =>
        !path.EndsWith(".md", StringComparison.Ordinal) && Unfinished().IsMatch(line);

    /// <summary>The lines that hold non-ASCII text or a mark of unfinished code.</summary>
    public static IEnumerable<(int Line, string Text)> LinesOfNote(string path, string text) =>
        AsciiText.IsAscii(text) && !IsUnfinished(path, text)
            ? []
            : SourceText
                .WithLf(text)
                .Split('\n')
                .Select((line, index) => (Line: index + 1, Text: line))
                .Where(line => !AsciiText.IsAscii(line.Text) || IsUnfinished(path, line.Text));

    [GeneratedRegex(@"\b(TODO|NotImplementedException)\b")]
    private static partial Regex Unfinished();
}
