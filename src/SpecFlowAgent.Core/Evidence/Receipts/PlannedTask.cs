using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Receipts;

internal sealed record PlannedTask(string Id, string Text, List<string> Checks, List<string> Files, bool Dropped)
{
    public static PlannedTask Of(TaskItem task) =>
        new(
            task.Id,
            SecretScanner.Redact(AsciiText.Transliterate(task.Text)),
            task.Checks.ConvertAll(RunRecord.Canonical),
            task.Files,
            task.IsDropped
        );
}
