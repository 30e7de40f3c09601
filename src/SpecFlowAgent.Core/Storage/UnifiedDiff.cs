using System.Text;
using DiffPlex.Renderer;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Storage;

internal static class UnifiedDiff
{
    public static string Of(IReadOnlyList<FileChange> changes)
    {
        var diff = new StringBuilder();
        var moved = changes
            .Where(change => change.MovedFrom is not null)
            .ToDictionary(change => change.MovedFrom ?? "");
        foreach (var change in changes.Where(change => change.MovedFrom is null))
        {
            var target = change.After is null ? moved.GetValueOrDefault(change.Path) ?? change : change;
            var (before, after) = (TextOf(change.Before), TextOf(target.After));
            var (from, to) = (
                change.Before is null ? "/dev/null" : $"a/{change.Path}",
                target.After is null ? "/dev/null" : $"b/{target.Path}"
            );
            diff.Append(
                before == after
                    ? $"--- {from}\n+++ {to}\n({(target.Path == change.Path ? "encoding or line ends only" : "moved")})\n"
                    : SourceText.WithLf(
                        UnidiffRenderer.GenerateUnidiff(before, after, from, to, ignoreWhitespace: false)
                    )
            );
        }

        return diff.ToString();
    }

    private static string TextOf(byte[]? bytes) => SourceText.WithLf(TextFile.TryDecode("", bytes)?.Text ?? "");
}
