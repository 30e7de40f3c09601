namespace SpecFlowAgent.Core.Findings;

internal sealed record FindingCounts(int Errors, int Warnings, int Advice)
{
    public static FindingCounts Of(List<Finding> findings) =>
        new(
            findings.Count(each => each.Severity == Severity.Error),
            findings.Count(each => each.Severity == Severity.Warning),
            findings.Count(each => each.Severity == Severity.Advice)
        );
}
