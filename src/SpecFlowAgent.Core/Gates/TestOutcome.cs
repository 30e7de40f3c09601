namespace SpecFlowAgent.Core.Gates;

internal enum TestOutcome
{
    Passed,
    Failed,
    Skipped,
}
