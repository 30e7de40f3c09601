using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>Finds search-and-replace blocks, unified diffs and whole files in a reply.</summary>
internal sealed partial class ReplyParser(TextFile reply)
{
    private readonly string[] lines = SourceText.WithLf(reply.Text).Split('\n');
    private readonly List<ProposedEdit> edits = [];
    private int at;

    public List<ProposedEdit> Parse()
    {
        var (path, headingAt) = ((string?)null, -1);
        for (; at < lines.Length; at++)
        {
            var next = lines.ElementAtOrDefault(at + 1) ?? "";
            if (FileHeading().Match(lines[at]) is { Success: true } heading)
            {
                (path, headingAt) = (heading.Groups[1].Value, at);
            }
            else if (IsMarker(lines[at], "<<<<<<< SEARCH"))
            {
                var named = lines
                    .Take(at)
                    .LastOrDefault(line => line.Trim().Length > 0 && !Fence().IsMatch(line))
                    ?.Trim('`', '*', ' ', ':');
                path =
                    named is not null && BarePath().IsMatch(named)
                        ? named
                        : path ?? throw Fault("This block does not say which file it is for.");
                edits.Add(new(path, at + 1, Until("======="), Until(">>>>>>> REPLACE")));
            }
            else if (
                lines[at].StartsWith("--- ", StringComparison.Ordinal)
                && next.StartsWith("+++ ", StringComparison.Ordinal)
            )
            {
                ReadDiff();
            }
            else if (
                path is not null
                && Fence().Match(lines[at]) is { Success: true } fence
                && fence.Groups[2].Value != "diff"
                && !IsMarker(next, "<<<<<<< SEARCH")
                && !next.StartsWith("--- ", StringComparison.Ordinal)
                && at - headingAt < 4
                && lines[(headingAt + 1)..at].All(string.IsNullOrWhiteSpace)
            )
            {
                edits.Add(
                    lines[headingAt].Contains(Skeletons.Notice, StringComparison.Ordinal)
                        ? throw Fault("This is a skeleton, and would wipe out the file's bodies.")
                        : new(path, at + 1, null, Until(fence.Groups[1].Value))
                );
            }
        }

        return edits.Count > 0
            ? edits
            : throw SpecException.Unreadable(
                "no-edits",
                "There is no edit in this reply.",
                "Ask for the edits in the form that `spec pack` describes.",
                reply.Path,
                1
            );
    }

    private static bool IsMarker(string line, string marker) => line.TrimEnd() == marker;

    private List<string> Until(string marker)
    {
        var (start, end) = (at + 1, Array.FindIndex(lines, at + 1, line => IsMarker(line, marker)));
        at = end >= 0 ? end : throw Fault($"This block is cut off: '{marker}' never comes.");
        return [.. lines[start..end]];
    }

    /// <summary>Hunks are placed by their text, since models miscount lines.</summary>
    private void ReadDiff()
    {
        var (from, to, start) = (DiffPath(lines[at]), DiffPath(lines[++at]), at);
        if (from is not null && to is not null && from != to)
        {
            throw Fault("A rename cannot be applied; ask for a deletion and a new file.");
        }

        var path = to ?? from ?? throw Fault("This diff names no file.");
        var count = edits.Count;
        while (lines.ElementAtOrDefault(at + 1)?.StartsWith("@@", StringComparison.Ordinal) == true)
        {
            var line = ++at + 1;
            var body = lines
                .Skip(at + 1)
                .TakeWhile(
                    (text, index) =>
                        text is "" or [' ' or '+' or '-' or '\\', ..]
                        && !(
                            text.StartsWith("--- ", StringComparison.Ordinal)
                            && lines.ElementAtOrDefault(line + index + 1)?.StartsWith("+++ ", StringComparison.Ordinal)
                                == true
                        )
                )
                .ToList();
            at += body.Count;
            body =
            [
                .. body.Where(text => text is not ['\\', ..]).Reverse().SkipWhile(text => text.Length == 0).Reverse(),
            ];
            edits.Add(new(path, line, from is null ? [] : Side('+'), Side('-')));

            List<string> Side(char other) =>
                [.. body.Where(text => !text.StartsWith(other)).Select(text => text.Length > 0 ? text[1..] : text)];
        }

        edits.AddRange(
            to is null ? [new(path, start, null, null)]
            : edits.Count == count ? throw Fault("This diff has no hunk.")
            : []
        );
    }

    private static string? DiffPath(string line) =>
        line[4..].Split('\t')[0].Trim() is var path && path == "/dev/null" ? null
        : path is ['a' or 'b', '/', .. var rest] ? rest
        : path;

    private SpecException Fault(string cause) =>
        SpecException.Unreadable(
            "bad-reply",
            cause,
            "Ask the model to send that edit again, whole.",
            reply.Path,
            at + 1
        );

    [GeneratedRegex(@"^[#*\s]*FILE:[*`\s]*(.+?)[*`\s]*(\(skeleton.*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FileHeading();

    [GeneratedRegex(@"^(`{3,})(\S*)\s*$")]
    private static partial Regex Fence();

    [GeneratedRegex(@"^\S*[./]\S*\w$")]
    private static partial Regex BarePath();
}
