using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>Writes a task as a Markdown list item, for a model to read.</summary>
internal static class TaskBullet
{
    /// <summary>One line, such as "- T003 (blocked: no key) Call the API".</summary>
    public static string OneLine(TaskItem task) => $"- {task.Id}{StatusRemark(task)} {task.Text}";

    /// <summary>That line, with a sub-item for each check and each requirement.</summary>
    public static string Full(TaskItem task)
    {
        string[] lines =
        [
            OneLine(task),
            .. task.Checks.Select(check => $"Check: {MarkdownText.InlineCode(check)}"),
            .. task.Covers.Select(id => $"Covers: {id}"),
        ];
        return string.Join("\n  - ", lines);
    }

    private static string StatusRemark(TaskItem task)
    {
        if (task.Status is TaskState.Open or TaskState.Done)
        {
            return "";
        }

        var status = task.Status.ToName();
        return task.BlockedReason is null ? $" ({status})" : $" ({status}: {task.BlockedReason})";
    }
}
