namespace SpecFlowAgent.Core.Gates.Runners;

/// <summary>The words and symbols with which test runners say how a test ended.</summary>
internal static class OutcomeWords
{
    private const string CheckMark = "\u2714";
    private const string Cross = "\u2716";
    private const string Bullet = "\u25CF";
    private const string SmallHyphen = "\uFE63";

    /// <summary>Null for a word that names no outcome, such as "total".</summary>
    public static TestOutcome? Parse(string word) =>
        word.ToLowerInvariant() switch
        {
            "passed" or "pass" or "passing" or "succeeded" or "ok" or "xpassed" or CheckMark => TestOutcome.Passed,
            "failed" or "fail" or "failing" or "failures" or "not ok" or Cross or Bullet => TestOutcome.Failed,
            "error" or "errors" or "cancelled" or "unexpected successes" => TestOutcome.Failed,
            "skipped" or "skip" or "ignored" or "todo" or SmallHyphen => TestOutcome.Skipped,
            "expected failures" or "xfailed" or "pending" => TestOutcome.Skipped,
            _ => null,
        };
}
