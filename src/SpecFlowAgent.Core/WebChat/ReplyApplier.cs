using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.WebChat;

/// <summary><c>spec apply</c>: applies a reply's edits. Each must match exactly once, or none is applied.</summary>
internal sealed partial class ReplyApplier
{
    private const string RedactionMark = "[REDACTED]";

    private readonly FileStore files;
    private readonly TextFile reply;

    private ReplyApplier(FileStore files, TextFile reply)
    {
        this.files = files;
        this.reply = reply;
    }

    public static WriteResult<AppliedReply> Apply(ProjectStore store, TextFile reply) =>
        store.Write("spec apply", project => new ReplyApplier(project.Files, reply).StageAll());

    /// <summary>The numbers of the lines where the search text starts. Space at the end of a line is ignored.</summary>
    private static List<int> FindMatches(SourceText source, List<string> search)
    {
        if (search.Count == 0)
        {
            return [];
        }

        var possibleStarts = Enumerable.Range(1, Math.Max(0, source.LineCount - search.Count + 1));
        return [.. possibleStarts.Where(start => MatchesAt(source, start, search))];
    }

    private static bool MatchesAt(SourceText source, int startLine, List<string> search)
    {
        for (var offset = 0; offset < search.Count; offset++)
        {
            var actual = source.LineSpan(startLine + offset).TrimEnd();
            if (!actual.SequenceEqual(search[offset].AsSpan().TrimEnd()))
            {
                return false;
            }
        }

        return true;
    }

    private static TextEdit ReplaceLines(SourceText source, int firstLine, int lineCount, List<string> replacement)
    {
        var lastLine = firstLine + lineCount - 1;
        if (replacement.Count == 0)
        {
            return source.RemoveLines(firstLine, lastLine);
        }

        return new TextEdit(source.StartOf(firstLine), source.EndOf(lastLine), string.Join('\n', replacement));
    }

    private static string DescribeMismatch(string path, bool fileExists, List<int> matches)
    {
        if (!fileExists)
        {
            return $"{path} does not exist.";
        }

        if (matches.Count == 0)
        {
            return $"The text to replace is not in {path} exactly once.";
        }

        var lines = Words.CommaList(matches.Select(line => $"{line}"));
        return $"The text to replace is in {path} {matches.Count} times, on lines {lines}.";
    }

    private static int CountRedactions(string text) => text.AsSpan().Count(RedactionMark);

    private AppliedReply StageAll()
    {
        var edits = new ReplyParser(reply).Parse();
        foreach (var edit in edits)
        {
            Stage(edit);
        }

        return new AppliedReply(edits.Count, UnifiedDiff.Render(files.Changes));
    }

    private void Stage(ProposedEdit edit)
    {
        var path = RequireEditablePath(edit);
        var before = files.Read(path)?.Text;
        if (edit.Replace is null)
        {
            files.Delete(path);
            return;
        }

        var source = new SourceText(before ?? "");
        var after = source.Apply([Locate(edit, source, edit.Replace, fileExists: before is not null)]);
        RequireNoNewRedaction(edit, path, source.Value, after);
        if (before is not null)
        {
            RequireNoNewElision(edit, path, before, after);
        }

        files.Write(path, after);
    }

    private string RequireEditablePath(ProposedEdit edit)
    {
        var path = ProjectPath.Normalize(edit.Path);
        var isPlainRelative = !Path.IsPathRooted(path) && !path.Split('/').Any(part => part is ".." or "." or "");
        if (!isPlainRelative || !files.Root.Contains(path) || LeadsIntoSpecFolder(path))
        {
            throw Refuse(
                edit,
                "outside-project",
                $"{edit.Path} is outside the project, or in .git or {files.Root.SpecDir}.",
                "Take that edit out of the reply."
            );
        }

        return path;
    }

    /// <summary>Compares where a write would land, so that neither a link nor another case gets round it.</summary>
    private bool LeadsIntoSpecFolder(string path)
    {
        var target = files.Root.ResolveForWrite(path).Replace('\\', '/') + "/";
        var specFolder = files.Root.ResolveForWrite(files.Root.SpecDir).Replace('\\', '/') + "/";
        return target.StartsWith(specFolder, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Finds the one place in the file that the edit means.</summary>
    private TextEdit Locate(ProposedEdit edit, SourceText source, List<string> replacement, bool fileExists)
    {
        if (edit.Search is null || (edit.Search.Count == 0 && source.Value.Length == 0))
        {
            var wholeFile = string.Concat(replacement.Select(line => line + "\n"));
            return new TextEdit(0, source.Value.Length, wholeFile);
        }

        var matches = FindMatches(source, edit.Search);
        if (matches is [var firstLine])
        {
            return ReplaceLines(source, firstLine, edit.Search.Count, replacement);
        }

        // A model may quote just part of a line.
        if (matches.Count == 0 && edit.Search is [{ Length: > 0 } part] && source.Value.AsSpan().Count(part) == 1)
        {
            var start = source.Value.IndexOf(part, StringComparison.Ordinal);
            return new TextEdit(start, start + part.Length, string.Join('\n', replacement));
        }

        throw Refuse(
            edit,
            "no-single-match",
            DescribeMismatch(edit.Path, fileExists, matches),
            "Give the model the file as it is now with `spec pack`, and ask for a block that matches one place."
        );
    }

    private void RequireNoNewRedaction(ProposedEdit edit, string path, string before, string after)
    {
        if (CountRedactions(after) > CountRedactions(before))
        {
            throw Refuse(
                edit,
                "redacted",
                $"This would write {RedactionMark} into {path}, in place of a secret.",
                "Ask for a search-and-replace block that leaves that line alone."
            );
        }
    }

    private void RequireNoNewElision(ProposedEdit edit, string path, string before, string after)
    {
        var comments = ElisionComment().Matches(after).Select(match => match.Value.Trim());
        if (comments.FirstOrDefault(comment => !before.Contains(comment, StringComparison.Ordinal)) is { } added)
        {
            throw Refuse(
                edit,
                "abbreviated",
                $"The new text of {path} has {MarkdownText.InlineCode(added)} in place of code, which would be lost.",
                "Ask for the whole file, or for search-and-replace blocks."
            );
        }
    }

    private SpecException Refuse(ProposedEdit edit, string code, string cause, string fix) =>
        SpecException.Refused(code, $"{cause} Nothing was applied.", fix, reply.Path, edit.Line);

    // A comment that stands in for code: "// ... existing code ..." or "# rest of the file unchanged".
    [GeneratedRegex(
        @"^[ \t]*(//|#|/\*|<!--|--|\{/\*)[ \t(\[]*"
            + @"((\.\.\.|\u2026).{0,40}\b(existing|rest|unchanged|same|omitted|remaining|previous|other)\b"
            + @"|(the )?(rest of|existing code|remaining \w+).{0,40}(unchanged|same|omitted|here|\.\.\.)).*",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex ElisionComment();
}
