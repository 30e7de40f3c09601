namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>One line of a validation. <c>Status</c> is pass, fail, warn, waived or skip.</summary>
internal sealed record RuleResult(string Name, CheckStatus Status, string Detail, string? Fix = null)
{
    /// <summary>Passes with <paramref name="fine"/> if there is no fault.</summary>
    public static RuleResult Of(
        string name,
        IEnumerable<string> faults,
        string fine,
        string fix,
        CheckStatus status = CheckStatus.Fail
    ) =>
        faults.ToList() is { Count: > 0 } found
            ? new(
                name,
                status,
                string.Join(' ', found.Take(15)) + (found.Count > 15 ? $" And {found.Count - 15} more." : ""),
                fix
            )
            : new(name, CheckStatus.Pass, fine);
}
