using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>A folder and its copy, by their full paths.</summary>
internal sealed record PathMap(string Original, string Copy)
{
    public bool Contains(string fullPath) =>
        fullPath == Original || fullPath.StartsWith(Original + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>Where a path in the original is in the copy.</summary>
    public string Map(string fullPath) => Copy + fullPath[Original.Length..];

    /// <summary>A command or a list of paths, with each path in the original aimed at the copy.</summary>
    public string MapAllIn(string text) =>
        Regex.Replace(text, $@"(?<![\w.-]){Regex.Escape(Original)}(?![\w.-])", _ => Copy);
}
