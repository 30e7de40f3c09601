namespace SpecFlowAgent.Core.Findings;

/// <summary>How many findings there are of each severity.</summary>
internal sealed record FindingCounts(int Errors, int Warnings, int Advice)
{
    public static FindingCounts Of(List<Finding> findings) =>
        new(
            Errors: findings.Count(finding => finding.Severity == Severity.Error),
            Warnings: findings.Count(finding => finding.Severity == Severity.Warning),
            Advice: findings.Count(finding => finding.Severity == Severity.Advice)
        );
}
