using System.Text;
using DiffPlex.Renderer;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

/// <summary>Shows file changes as a unified diff, which is what a dry run prints.</summary>
internal static class UnifiedDiff
{
    private const string NoFile = "/dev/null";

    public static string Render(IReadOnlyList<FileChange> changes)
    {
        // A move is staged as a deletion and a new file. The two are shown as one, in the place of the deletion.
        var movesByOldPath = changes
            .Where(change => change.MovedFrom is not null)
            .ToDictionary(change => change.MovedFrom ?? "");

        var diff = new StringBuilder();
        foreach (var change in changes.Where(change => change.MovedFrom is null))
        {
            var move = change.After is null ? movesByOldPath.GetValueOrDefault(change.Path) : null;
            diff.Append(RenderFile(source: change, target: move ?? change));
        }

        return diff.ToString();
    }

    private static string RenderFile(FileChange source, FileChange target)
    {
        var oldName = source.Before is null ? NoFile : $"a/{source.Path}";
        var newName = target.After is null ? NoFile : $"b/{target.Path}";
        var oldText = TextOf(source.Before);
        var newText = TextOf(target.After);
        if (oldText == newText)
        {
            var note = target.Path == source.Path ? "encoding or line ends only" : "moved";
            return $"--- {oldName}\n+++ {newName}\n({note})\n";
        }

        // The library takes a final line break for the start of one more line.
        if (oldText is "" or [.., '\n'] && newText is "" or [.., '\n'] && oldText + newText != "\n")
        {
            oldText = WithoutFinalBreak(oldText);
            newText = WithoutFinalBreak(newText);
        }

        var diff = UnidiffRenderer.GenerateUnidiff(oldText, newText, oldName, newName, ignoreWhitespace: false);
        return SourceText.ToLf(diff);
    }

    private static string WithoutFinalBreak(string text) => text.Length == 0 ? text : text[..^1];

    /// <summary>Empty for a file that is missing or binary.</summary>
    private static string TextOf(byte[]? bytes)
    {
        var file = TextFile.TryDecode(path: "", bytes);
        return SourceText.ToLf(file?.Text ?? "");
    }
}
