using System.Text.Json;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.State;

/// <summary>
/// Merges the two sides of a conflicted <c>state.json</c> by meaning. It starts from our side, whose formatting
/// stays, and edits in what their side adds.
/// </summary>
internal sealed class StateMerge
{
    private readonly TextFile conflicted;
    private readonly JsonEditor editor;
    private readonly HashSet<string> completedOnEitherSide;

    private StateMerge(FileStore files, TextFile conflicted, HashSet<string> completedOnEitherSide)
    {
        this.conflicted = conflicted;
        this.completedOnEitherSide = completedOnEitherSide;
        editor = new JsonEditor(files, conflicted.Path);
    }

    /// <summary>Stages the merged file, or throws where the sides really disagree.</summary>
    /// <param name="files">Where to stage it.</param>
    /// <param name="file">The file, with its markers.</param>
    /// <param name="ancestorInGit">What both sides started from, if git still has it.</param>
    public static void Stage(FileStore files, TextFile file, string? ancestorInGit)
    {
        var sides = ConflictMarkers.Split(file.Text);
        var ours = ReadSide(file, sides.Ours);
        var theirs = ReadSide(file, sides.Theirs);
        var ancestor = TryReadAncestor(file, sides.Base);

        files.Write(file.Path, sides.Ours);
        var completedBefore = (TryReadAncestor(file, ancestorInGit) ?? ancestor)?.Completed ?? [];
        var reopened = completedBefore.Except(ours.Completed.Intersect(theirs.Completed)).ToHashSet();
        var merge = new StateMerge(files, file, [.. ours.Completed.Union(theirs.Completed).Except(reopened)]);
        merge.Merge(keys: [], ours.File.Root, theirs.File.Root, ancestor?.File.Root);
        if (reopened.Count > 0)
        {
            merge.editor.Remove(["completed_sessions"], item => reopened.Contains(ProjectState.IdOf(item) ?? ""));
        }
    }

    private static ProjectState ReadSide(TextFile file, string text)
    {
        try
        {
            return new ProjectState(file with { Text = text });
        }
        catch (SpecException error)
        {
            throw CannotMerge(file, $"One side of the conflict cannot be read: {error.Cause}");
        }
    }

    /// <summary>
    /// In the zdiff3 style, lines that both sides added stand outside the markers, and so may spoil the base.
    /// </summary>
    private static ProjectState? TryReadAncestor(TextFile file, string? text)
    {
        try
        {
            return text is null ? null : new ProjectState(file with { Text = text });
        }
        catch (SpecException)
        {
            return null;
        }
    }

    private static SpecException CannotMerge(TextFile file, string cause)
    {
        var markerLine = new SourceText(file.Text).LineNumberAt(ConflictMarkers.IndexOfFirst(file.Text));
        return SpecException.Refused(
            "merge-conflict",
            cause,
            "Make that value the same on both sides of the markers, then run `spec check --fix` to merge the rest.",
            file.Path,
            markerLine
        );
    }

    private static bool AreEqual(JsonSpan? left, JsonSpan? right) =>
        left is not null && right is not null && JsonNode.DeepEquals(left.ToNode(), right.ToNode());

    private static bool AreSameItem(string[] keys, JsonSpan ours, JsonSpan theirs)
    {
        if (keys is ["completed_sessions"])
        {
            return ProjectState.IdOf(ours) == ProjectState.IdOf(theirs);
        }

        return AreEqual(ours, theirs);
    }

    private static int NumberOf(JsonSpan value) => int.TryParse(value.Scalar, out var number) ? number : -1;

    /// <summary>Merges the value that <paramref name="keys"/> lead to from the top of the file.</summary>
    private void Merge(string[] keys, JsonSpan? ours, JsonSpan theirs, JsonSpan? ancestor)
    {
        if (AreEqual(ours, theirs))
        {
            return;
        }

        if (ours is null)
        {
            editor.Set(keys, theirs.ToNode());
        }
        else if (ours.Kind == JsonValueKind.Object && theirs.Kind == JsonValueKind.Object)
        {
            MergeObjects(keys, ours, theirs, ancestor);
        }
        else if (ours.Kind == JsonValueKind.Array && theirs.Kind == JsonValueKind.Array)
        {
            MergeArrays(keys, ours, theirs);
        }
        else
        {
            MergeValues(keys, ours, theirs, ancestor);
        }
    }

    private void MergeObjects(string[] keys, JsonSpan ours, JsonSpan theirs, JsonSpan? ancestor)
    {
        foreach (var theirMember in theirs.Children)
        {
            var name = theirMember.Name ?? "";
            Merge([.. keys, name], ours[name], theirMember, ancestor?[name]);
        }
    }

    /// <summary>Appends the items that only their side has.</summary>
    private void MergeArrays(string[] keys, JsonSpan ours, JsonSpan theirs)
    {
        var unmatched = ours.Children.ToList();
        foreach (var theirItem in theirs.Children)
        {
            var matchIndex = unmatched.FindIndex(ourItem => AreSameItem(keys, ourItem, theirItem));
            if (matchIndex >= 0)
            {
                unmatched.RemoveAt(matchIndex);
                continue;
            }

            if (keys is ["packages"])
            {
                RejectPackageWithSamePath(keys, unmatched, theirItem);
            }

            editor.Append(keys, theirItem.ToNode());
        }
    }

    private void RejectPackageWithSamePath(string[] keys, List<JsonSpan> ourPackages, JsonSpan theirPackage)
    {
        var ourPackage = ourPackages.Find(package => AreEqual(package["path"], theirPackage["path"]));
        if (ourPackage is not null)
        {
            throw Disagreement(keys, ourPackage, theirPackage);
        }
    }

    private void MergeValues(string[] keys, JsonSpan ours, JsonSpan theirs, JsonSpan? ancestor)
    {
        if (keys is ["current_session"])
        {
            // A session that either side has completed is no longer current.
            JsonSpan[] sessions = [ours, theirs];
            var unfinished = Array.FindAll(sessions, IsUnfinishedSession);
            if (unfinished.Length <= 1)
            {
                editor.Set(keys, unfinished.FirstOrDefault()?.ToNode());
                return;
            }
        }

        if (ShouldTakeTheirs(keys, ours, theirs, ancestor))
        {
            editor.Set(keys, theirs.ToNode());
        }
    }

    /// <summary>The side that changed the value wins; else the one further along; else the one with a value.</summary>
    private bool ShouldTakeTheirs(string[] keys, JsonSpan ours, JsonSpan theirs, JsonSpan? ancestor)
    {
        var isOursUnchanged = AreEqual(ours, ancestor);
        if (isOursUnchanged || AreEqual(theirs, ancestor))
        {
            return isOursUnchanged;
        }

        if (keys is ["current_phase"] or ["phases", _, "session_count" or "sessions_completed"])
        {
            return NumberOf(theirs) > NumberOf(ours);
        }

        if (keys is ["phases", _, "status"])
        {
            return ProgressText.Read(theirs.Scalar) > ProgressText.Read(ours.Scalar);
        }

        var isOursNull = ours.Kind == JsonValueKind.Null;
        if (isOursNull || theirs.Kind == JsonValueKind.Null)
        {
            return isOursNull;
        }

        throw Disagreement(keys, ours, theirs);
    }

    private bool IsUnfinishedSession(JsonSpan session) =>
        session.String is { } id && !completedOnEitherSide.Contains(id);

    private SpecException Disagreement(string[] keys, JsonSpan ours, JsonSpan theirs)
    {
        var key = string.Join('.', keys);
        var ourValue = JsonFormatter.Format(ours.ToNode(), null);
        var theirValue = JsonFormatter.Format(theirs.ToNode(), null);
        return CannotMerge(conflicted, $"The two sides disagree on '{key}': {ourValue} against {theirValue}.");
    }
}
