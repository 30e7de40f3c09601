using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>A line that a validation would warn of: it holds non-ASCII text or a mark of unfinished code.</summary>
internal sealed partial record MarkedLine(string Path, int Line, string Text)
{
    private const int KeyLength = 12;

    /// <summary>Identifies the line by its text, wherever it stands and however it is indented.</summary>
    public string Key => Hash.Sha256(Text.Trim())[..KeyLength];

    public static List<MarkedLine> FindIn(string path, string text)
    {
        // Most files have none, and need not be split into lines.
        if (!HasMark(path, text))
        {
            return [];
        }

        var marked = new List<MarkedLine>();
        var lines = SourceText.ToLf(text).Split('\n');
        foreach (var (index, line) in lines.Index())
        {
            if (HasMark(path, line))
            {
                marked.Add(new MarkedLine(path, index + 1, line));
            }
        }

        return marked;
    }

    public static List<string> KeysIn(string path, string text) => FindIn(path, text).ConvertAll(line => line.Key);

    public static bool IsUnfinished(string path, string text) =>
        !path.EndsWith(".md", StringComparison.Ordinal) && UnfinishedMark().IsMatch(text);

    private static bool HasMark(string path, string text) => !AsciiText.IsAscii(text) || IsUnfinished(path, text);

    [GeneratedRegex(@"\b(TODO|NotImplementedException)\b")]
    private static partial Regex UnfinishedMark();
}
