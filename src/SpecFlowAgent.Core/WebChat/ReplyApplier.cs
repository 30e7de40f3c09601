using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>Stages a reply's edits. Each must match exactly once, or none is applied.</summary>
internal static partial class ReplyApplier
{
    public static AppliedReply Stage(FileStore files, TextFile reply)
    {
        var edits = new ReplyParser(reply).Parse();
        foreach (var edit in edits)
        {
            var path = ProjectPath.Normalize(edit.Path);
            if (
                Path.IsPathRooted(path)
                || path.Split('/').Any(part => part is ".." or "." or "")
                || !files.Root.Contains(path)
                || (files.Root.ResolveForWrite(path) + "/")
                    .Replace('\\', '/')
                    .StartsWith(
                        files.Root.ResolveForWrite(files.Root.SpecDir).Replace('\\', '/') + "/",
                        StringComparison.OrdinalIgnoreCase
                    )
            )
            {
                throw Refuse(
                    edit,
                    "outside-project",
                    $"{edit.Path} is outside the project, or in .git or {files.Root.SpecDir}.",
                    "Take that edit out of the reply."
                );
            }

            var before = files.Read(path)?.Text;
            var after = edit.Replace is null ? null : Edited(edit, before);
            if (after?.Split("[REDACTED]").Length > (before ?? "").Split("[REDACTED]").Length)
            {
                throw Refuse(
                    edit,
                    "redacted",
                    $"This would write [REDACTED] into {path}, in place of a secret.",
                    "Ask for a search-and-replace block that leaves that line alone."
                );
            }

            if (
                before is not null
                && Elision()
                    .Matches(after ?? "")
                    .Select(line => line.Value.Trim())
                    .FirstOrDefault(line => !before.Contains(line, StringComparison.Ordinal))
                    is { } elided
            )
            {
                throw Refuse(
                    edit,
                    "abbreviated",
                    $"The new text of {path} has {MarkdownText.Code(elided)} in place of code, which would be lost.",
                    "Ask for the whole file, or for search-and-replace blocks."
                );
            }

            if (after is null)
            {
                files.Delete(path);
            }
            else
            {
                files.Write(path, after);
            }
        }

        return new(edits.Count, UnifiedDiff.Of(files.Changes));

        string Edited(ProposedEdit edit, string? before)
        {
            var (source, replacement) = (new SourceText(before ?? ""), edit.Replace ?? []);
            if (edit.Search is null || (edit.Search.Count == 0 && string.IsNullOrEmpty(before)))
            {
                return source.Apply([
                    new(0, source.Value.Length, string.Concat(replacement.Select(line => line + "\n"))),
                ]);
            }

            var starts = Enumerable
                .Range(1, edit.Search.Count == 0 ? 0 : Math.Max(0, source.LineCount - edit.Search.Count + 1))
                .Where(start =>
                    edit.Search.Index()
                        .All(line =>
                            source.Span(start + line.Index).TrimEnd().SequenceEqual(line.Item.AsSpan().TrimEnd())
                        )
                )
                .ToList();
            if (starts is [var first])
            {
                var last = first + edit.Search.Count - 1;
                return source.Apply([
                    replacement.Count == 0
                        ? source.RemoveLines(first, last)
                        : new(source.StartOf(first), source.EndOf(last), string.Join('\n', replacement)),
                ]);
            }

            // A model may quote just part of a line.
            return
                starts.Count == 0 && edit.Search is [{ Length: > 0 } part] && source.Value.Split(part) is [var head, _]
                ? source.Apply([new(head.Length, head.Length + part.Length, string.Join('\n', replacement))])
                : throw Refuse(
                    edit,
                    "no-single-match",
                    before is null ? $"{edit.Path} does not exist."
                        : starts.Count == 0 ? $"The text to replace is not in {edit.Path} exactly once."
                        : $"The text to replace is in {edit.Path} {starts.Count} times, on lines {Words.List(starts.Select(line => $"{line}"))}.",
                    "Give the model the file as it is now with `spec pack`, and ask for a block that matches one place."
                );
        }

        SpecException Refuse(ProposedEdit edit, string code, string cause, string fix) =>
            SpecException.Refused(code, $"{cause} Nothing was applied.", fix, reply.Path, edit.Line);
    }

    [GeneratedRegex(
        @"^[ \t]*(//|#|/\*|<!--|--|\{/\*)[ \t(\[]*((\.\.\.|\u2026).{0,40}\b(existing|rest|unchanged|same|omitted|remaining|previous|other)\b|(the )?(rest of|existing code|remaining \w+).{0,40}(unchanged|same|omitted|here|\.\.\.)).*",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Elision();
}
