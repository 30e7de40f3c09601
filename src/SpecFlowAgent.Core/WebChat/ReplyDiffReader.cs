namespace SpecFlowAgent.Core.WebChat;

/// <summary>
/// Reads one file's unified diff in a reply. Each hunk becomes a search and a replacement, since models miscount lines.
/// </summary>
internal sealed class ReplyDiffReader(ReplyCursor cursor)
{
    public const string OldFilePrefix = "--- ";

    private const string NewFilePrefix = "+++ ";
    private const string HunkPrefix = "@@";

    /// <summary>Whether these two lines start a file's diff.</summary>
    public static bool IsHeader(string line, string? nextLine) =>
        line.StartsWith(OldFilePrefix, StringComparison.Ordinal) && HasPrefix(nextLine, NewFilePrefix);

    /// <summary>Reads from the header under the cursor, and leaves the cursor on the diff's last line.</summary>
    public List<ProposedEdit> Read()
    {
        var headerLine = cursor.LineNumber;
        var oldPath = PathIn(cursor.Current);
        cursor.Advance();
        var newPath = PathIn(cursor.Current);
        if (oldPath is not null && newPath is not null && oldPath != newPath)
        {
            throw cursor.Error("A rename cannot be applied; ask for a deletion and a new file.");
        }

        var path = newPath ?? oldPath ?? throw cursor.Error("This diff names no file.");
        var edits = new List<ProposedEdit>();
        while (HasPrefix(cursor.Peek(), HunkPrefix))
        {
            cursor.Advance();
            edits.Add(ReadHunk(path, isNewFile: oldPath is null));
        }

        if (newPath is null)
        {
            edits.Add(new ProposedEdit(path, headerLine, Search: null, Replace: null));
        }

        if (edits.Count == 0)
        {
            throw cursor.Error("This diff has no hunk.");
        }

        return edits;
    }

    private static bool HasPrefix(string? line, string prefix) =>
        line is not null && line.StartsWith(prefix, StringComparison.Ordinal);

    /// <summary>The path in a line such as "--- a/src/Order.cs"; null for a file that is not there.</summary>
    private static string? PathIn(string headerLine)
    {
        var path = headerLine[OldFilePrefix.Length..].Split('\t')[0].Trim();
        return path switch
        {
            "/dev/null" => null,
            ['a' or 'b', '/', .. var rest] => rest,
            _ => path,
        };
    }

    private static bool IsHunkLine(string line) => line is "" or [' ' or '+' or '-' or '\\', ..];

    /// <summary>One side of a hunk: its lines less those of the other side, without their marks.</summary>
    private static List<string> WithoutLinesMarked(char mark, List<string> body)
    {
        var lines = body.Where(line => !line.StartsWith(mark));
        return [.. lines.Select(line => line.Length > 0 ? line[1..] : line)];
    }

    private ProposedEdit ReadHunk(string path, bool isNewFile)
    {
        var hunkLine = cursor.LineNumber;
        var body = ReadHunkBody();
        var oldLines = isNewFile ? [] : WithoutLinesMarked('+', body);
        var newLines = WithoutLinesMarked('-', body);
        return new ProposedEdit(path, hunkLine, oldLines, newLines);
    }

    private List<string> ReadHunkBody()
    {
        var body = new List<string>();
        while (cursor.Peek() is { } line && IsHunkLine(line) && !IsHeader(line, cursor.Peek(linesAhead: 2)))
        {
            cursor.Advance();

            // "\ No newline at end of file" is no line of the file.
            if (!line.StartsWith('\\'))
            {
                body.Add(line);
            }
        }

        // An empty line is context that lost its space, but at the end it only sets the diff apart.
        var lastNonEmpty = body.FindLastIndex(line => line.Length > 0);
        return body[..(lastNonEmpty + 1)];
    }
}
