using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.State;

/// <summary>Merges the two sides of a conflicted <c>state.json</c> by meaning, keeping our side's formatting.</summary>
internal sealed class StateMerge
{
    private readonly JsonEditor editor;
    private readonly HashSet<string> completed;
    private readonly TextFile file;

    private StateMerge(FileStore files, TextFile file, HashSet<string> completed) =>
        (editor, this.file, this.completed) = (new(files, file.Path), file, completed);

    /// <summary>Stages the merged file, or throws where the sides really disagree.</summary>
    public static void Stage(FileStore files, TextFile file)
    {
        var sides = ConflictMarkers.Split(file.Text);
        var (ours, theirs) = (Side(file, sides.Ours), Side(file, sides.Theirs));
        var common = sides.Base is null ? null : Side(file, sides.Base).File.Root;
        files.Write(file.Path, sides.Ours);
        new StateMerge(files, file, [.. ours.Completed, .. theirs.Completed]).Merge(
            [],
            ours.File.Root,
            theirs.File.Root,
            common
        );
    }

    private static ProjectState Side(TextFile file, string text)
    {
        try
        {
            return new ProjectState(file with { Text = text });
        }
        catch (SpecException error)
        {
            throw Stop(file, $"One side of the conflict cannot be read: {error.Cause}");
        }
    }

    private static SpecException Stop(TextFile file, string cause) =>
        SpecException.Refused(
            "merge-conflict",
            cause,
            "Make that value the same on both sides of the markers, then run `spec check --fix` to merge the rest.",
            file.Path,
            new SourceText(file.Text).LineAt(ConflictMarkers.Find(file.Text))
        );

    private static bool Same(JsonSpan? left, JsonSpan? right) =>
        left is not null && right is not null && JsonNode.DeepEquals(left.ToNode(), right.ToNode());

    private void Merge(string[] keys, JsonSpan? ours, JsonSpan theirs, JsonSpan? common)
    {
        if (Same(ours, theirs))
        {
            return;
        }

        if (ours?.ToNode() is JsonObject && theirs.ToNode() is JsonObject)
        {
            theirs.Children.ForEach(member =>
                Merge([.. keys, member.Name ?? ""], ours[member.Name ?? ""], member, common?[member.Name ?? ""])
            );
        }
        else if (ours?.ToNode() is JsonArray && theirs.ToNode() is JsonArray)
        {
            Unite(keys, ours, theirs);
        }
        else if (ours is null || TakeTheirs(keys, ours, theirs, common))
        {
            editor.Set(keys, theirs.ToNode());
        }
    }

    private void Unite(string[] keys, JsonSpan ours, JsonSpan theirs)
    {
        var unmatched = ours.Children.ToList();
        foreach (var item in theirs.Children)
        {
            var twin = unmatched.FindIndex(own =>
                keys is ["completed_sessions"] ? ProjectState.IdOf(own) == ProjectState.IdOf(item) : Same(own, item)
            );
            if (twin >= 0)
            {
                unmatched.RemoveAt(twin);
            }
            else if (keys is ["packages"] && unmatched.Find(own => Same(own["path"], item["path"])) is { } rival)
            {
                throw Disagree(keys, rival, item);
            }
            else
            {
                editor.Append(keys, item.ToNode());
            }
        }
    }

    private bool TakeTheirs(string[] keys, JsonSpan ours, JsonSpan theirs, JsonSpan? common) =>
        keys switch
        {
            ["current_session"] when !IsActive(ours) || !IsActive(theirs) => SetCurrent(
                IsActive(ours) ? ours
                : IsActive(theirs) ? theirs
                : null
            ),
            _ when Same(ours, common) || Same(theirs, common) => Same(ours, common),
            ["current_phase"] or ["phases", _, "session_count" or "sessions_completed"] => Number(theirs)
                > Number(ours),
            ["phases", _, "status"] => ProgressText.Read(theirs.Scalar) > ProgressText.Read(ours.Scalar),
            _ when ours.ToNode() is null || theirs.ToNode() is null => ours.ToNode() is null,
            _ => throw Disagree(keys, ours, theirs),
        };

    private bool SetCurrent(JsonSpan? active)
    {
        editor.Set(["current_session"], active?.ToNode());
        return false;
    }

    private bool IsActive(JsonSpan session) => session.String is { } id && !completed.Contains(id);

    private static int Number(JsonSpan span) => int.TryParse(span.Scalar, out var number) ? number : -1;

    private SpecException Disagree(string[] keys, JsonSpan ours, JsonSpan theirs) =>
        Stop(
            file,
            $"The two sides disagree on '{string.Join('.', keys)}': {JsonEditor.Format(ours.ToNode(), null)} against {JsonEditor.Format(theirs.ToNode(), null)}."
        );
}
