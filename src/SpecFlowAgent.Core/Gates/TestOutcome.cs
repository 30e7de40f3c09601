namespace SpecFlowAgent.Core.Gates;

/// <summary>How a test ended, whichever word its runner has for that.</summary>
internal enum TestOutcome
{
    Passed,
    Failed,
    Skipped,
}
