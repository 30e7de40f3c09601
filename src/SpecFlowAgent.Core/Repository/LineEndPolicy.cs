namespace SpecFlowAgent.Core.Repository;

/// <summary>Which files have their CRLF turned into LF when git commits them.</summary>
internal sealed class LineEndPolicy
{
    private readonly HashSet<string> keepsCr = [];

    /// <param name="entries">From <c>ls-files --eol</c>: "i/lf w/crlf attr/text=auto", a tab, and the path.</param>
    /// <param name="autoCrlf">The value of <c>core.autocrlf</c>, if it is set.</param>
    public LineEndPolicy(List<string> entries, string? autoCrlf)
    {
        var hasAutoCrlf = autoCrlf?.ToLowerInvariant() is "true" or "input" or "yes" or "on" or "1";
        foreach (var entry in entries)
        {
            var infoAndPath = entry.Split('\t', 2);
            var info = infoAndPath[0];
            if (!IsNormalized(info, hasAutoCrlf))
            {
                keepsCr.Add(infoAndPath[1]);
            }
            else if (HasCrlfInWorkTree(info))
            {
                Converted.Add(infoAndPath[1]);
            }
        }
    }

    /// <summary>The files that have CRLF in the work tree, and LF once they are committed.</summary>
    public List<string> Converted { get; } = [];

    /// <summary>False too for a file that git never commits.</summary>
    public bool KeepsCr(string path) => keepsCr.Contains(path);

    private static bool HasCrlfInWorkTree(string info) =>
        info.Contains("w/crlf", StringComparison.Ordinal) || info.Contains("w/mixed", StringComparison.Ordinal);

    private static bool IsNormalized(string info, bool hasAutoCrlf)
    {
        var attributeStart = info.IndexOf("attr/", StringComparison.Ordinal) + "attr/".Length;
        var attribute = info[attributeStart..].Trim();
        if (attribute == "text" || attribute.StartsWith("text eol", StringComparison.Ordinal))
        {
            return true;
        }

        // Left to guess, git does not touch a binary file, or one that was already committed with CRs.
        var gitGuesses =
            attribute.StartsWith("text=auto", StringComparison.Ordinal) || (attribute.Length == 0 && hasAutoCrlf);
        var wasCommittedWithCr = info.Split(' ')[0] is "i/crlf" or "i/mixed";
        var isBinary = info.Contains("w/-text", StringComparison.Ordinal);
        return gitGuesses && !wasCommittedWithCr && !isBinary;
    }
}
