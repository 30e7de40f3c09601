using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A task as a receipt stores it, so that a later change to the plan can be seen.</summary>
internal sealed record PlannedTask(string Id, string Text, List<string> Checks, List<string> Files, bool Dropped)
{
    /// <summary>The requirements that it covers; null for none.</summary>
    public List<string>? Covers { get; init; }

    /// <summary>What a person has to confirm; null for nothing.</summary>
    public List<string>? Confirm { get; init; }

    public static PlannedTask Of(TaskItem task)
    {
        var text = Plain(task.Text);
        var checks = task.Checks.ConvertAll(RunRecord.CanonicalCommand);
        return new PlannedTask(task.Id, text, checks, task.Files, task.IsDropped)
        {
            Covers = task.Covers.Count > 0 ? task.Covers : null,
            Confirm = task.Confirmations.Count > 0 ? task.Confirmations.ConvertAll(Plain) : null,
        };
    }

    private static string Plain(string text) => SecretScanner.Redact(AsciiText.Transliterate(text));
}
