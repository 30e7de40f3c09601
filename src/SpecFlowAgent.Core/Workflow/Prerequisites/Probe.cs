namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>One thing that was looked for. <c>Status</c> is pass, fail, warn or skip.</summary>
internal sealed record Probe(CheckStatus Status, string Info)
{
    public static Probe Of(string? found, string otherwise, CheckStatus status = CheckStatus.Fail) =>
        found is null ? new(status, otherwise) : new(CheckStatus.Pass, found);
}
