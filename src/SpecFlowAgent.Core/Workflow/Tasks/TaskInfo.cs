using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>A task as commands report it. <c>Why</c> is the reason that it was dropped or is blocked.</summary>
internal sealed record TaskInfo(
    string Id,
    TaskState Status,
    string Text,
    string Category,
    bool Parallel,
    List<string> Files,
    List<string> Checks,
    List<string> Covers,
    List<string> After,
    string? Why,
    int Line
)
{
    /// <summary>What a person must look at before it is ticked; null for nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<string>? Confirm { get; init; }

    public static TaskInfo Of(TaskItem task) =>
        new(
            task.Id,
            task.Status,
            task.Text,
            task.Category,
            task.Parallel,
            task.Files,
            task.Checks,
            task.Covers,
            task.After,
            Why: task.IsDropped ? task.NoteValues(TaskNoteKinds.Dropped).LastOrDefault() : task.BlockedReason,
            task.Line
        )
        {
            Confirm = task.Confirmations.Count > 0 ? task.Confirmations : null,
        };
}
