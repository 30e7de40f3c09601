using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A task as a receipt stores it, so that a later change to the plan can be seen.</summary>
internal sealed record PlannedTask(string Id, string Text, List<string> Checks, List<string> Files, bool Dropped)
{
    public static PlannedTask Of(TaskItem task)
    {
        var text = SecretScanner.Redact(AsciiText.Transliterate(task.Text));
        var checks = task.Checks.ConvertAll(RunRecord.CanonicalCommand);
        return new PlannedTask(task.Id, text, checks, task.Files, task.IsDropped);
    }
}
