using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>Finds the edits in a model's reply: search-and-replace blocks, unified diffs and whole files.</summary>
internal sealed partial class ReplyParser(TextFile reply)
{
    private const string SearchMarker = "<<<<<<< SEARCH";
    private const string DividerMarker = "=======";
    private const string ReplaceMarker = ">>>>>>> REPLACE";
    private const int MaxBlankLinesAfterHeading = 2;

    private readonly ReplyCursor cursor = new(reply);
    private readonly List<ProposedEdit> edits = [];

    /// <summary>The file that was named last, by a heading or above a search block.</summary>
    private string? currentPath;
    private Heading? lastHeading;

    public List<ProposedEdit> Parse()
    {
        while (!cursor.IsPastEnd)
        {
            ReadAtCursor();
            cursor.Advance();
        }

        if (edits.Count == 0)
        {
            throw SpecException.Unreadable(
                "no-edits",
                "There is no edit in this reply.",
                "Ask for the edits in the form that `spec pack` describes.",
                reply.Path,
                1
            );
        }

        return edits;
    }

    /// <summary>Reads whatever starts on the current line, and leaves the cursor on its last line.</summary>
    private void ReadAtCursor()
    {
        var line = cursor.Current;
        if (FileHeading().Match(line) is { Success: true } match)
        {
            currentPath = match.Groups[1].Value;
            var isSkeleton = line.Contains(Skeletons.Notice, StringComparison.Ordinal);
            lastHeading = new Heading(currentPath, cursor.LineNumber, isSkeleton);
        }
        else if (ReplyCursor.IsMarker(line, SearchMarker))
        {
            edits.Add(ReadSearchBlock());
        }
        else if (ReplyDiffReader.IsHeader(line, cursor.Peek()))
        {
            edits.AddRange(new ReplyDiffReader(cursor).Read());
        }
        else if (lastHeading is { } heading && IsRightBelow(heading) && WholeFileFence() is { } fence)
        {
            edits.Add(ReadWholeFile(heading, fence));
        }
    }

    private ProposedEdit ReadSearchBlock()
    {
        currentPath = PathAbove() ?? currentPath ?? throw cursor.Error("This block does not say which file it is for.");
        var startLine = cursor.LineNumber;
        var search = cursor.ReadUntil(DividerMarker);
        var replace = cursor.ReadUntil(ReplaceMarker);
        return new ProposedEdit(currentPath, startLine, search, replace);
    }

    /// <summary>The path on the nearest line of text above, if that line holds nothing else.</summary>
    private string? PathAbove()
    {
        var nearest = cursor.LinesAbove().FirstOrDefault(line => line.Trim().Length > 0 && !Fence().IsMatch(line));
        var name = nearest?.Trim('`', '*', ' ', ':');
        return name is not null && BarePath().IsMatch(name) ? name : null;
    }

    private bool IsRightBelow(Heading heading)
    {
        var linesBetween = cursor.LineNumber - heading.Line - 1;
        return linesBetween <= MaxBlankLinesAfterHeading
            && cursor.LinesAbove().Take(linesBetween).All(string.IsNullOrWhiteSpace);
    }

    /// <summary>The backticks on the current line, if they open a block that holds no other kind of edit.</summary>
    private string? WholeFileFence()
    {
        var fence = Fence().Match(cursor.Current);
        var firstLine = cursor.Peek() ?? "";
        var holdsOtherEdit =
            fence.Groups[2].Value == "diff"
            || ReplyCursor.IsMarker(firstLine, SearchMarker)
            || firstLine.StartsWith(ReplyDiffReader.OldFilePrefix, StringComparison.Ordinal);
        return fence.Success && !holdsOtherEdit ? fence.Groups[1].Value : null;
    }

    private ProposedEdit ReadWholeFile(Heading heading, string fence)
    {
        if (heading.IsSkeleton)
        {
            throw cursor.Error("This is a skeleton, and would wipe out the file's bodies.");
        }

        var startLine = cursor.LineNumber;
        return new ProposedEdit(heading.Path, startLine, Search: null, Replace: cursor.ReadUntil(fence));
    }

    // "## FILE: src/Order.cs" or "**File:** `src/Order.cs`", perhaps followed by the skeleton notice.
    [GeneratedRegex(@"^[#*\s]*FILE:[*`\s]*(.+?)[*`\s]*(\(skeleton.*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FileHeading();

    // The backticks, then the language if there is one.
    [GeneratedRegex(@"^(`{3,})(\S*)\s*$")]
    private static partial Regex Fence();

    // One word with a dot or a slash in it, such as "src/Order.cs".
    [GeneratedRegex(@"^\S*[./]\S*\w$")]
    private static partial Regex BarePath();

    private sealed record Heading(string Path, int Line, bool IsSkeleton);
}
