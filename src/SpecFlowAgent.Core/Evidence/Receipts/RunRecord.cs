using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>
/// A command that ran, as a receipt stores it.
/// <c>IsAutomatic</c> marks a build or test run that spec chose for a task without a check.
/// </summary>
internal sealed record RunRecord(
    string Name,
    string Command,
    bool Passed,
    int? ExitCode = null,
    TestCounts? Tests = null,
    List<string>? Failures = null,
    bool? IsAutomatic = null
)
{
    public static RunRecord Of(GateRun run, bool passed)
    {
        var failures = run.Failures;
        return new RunRecord(
            Name: run.Gate.Name,
            Command: CanonicalCommand(run.Gate.Run),
            Passed: passed,
            ExitCode: run.ExitCode,
            Tests: run.Report.Counts,
            Failures: failures.Count > 0 ? failures : null
        );
    }

    /// <summary>
    /// A command as it is stored and compared: without secrets, and the same after <c>check --fix</c>.
    /// </summary>
    public static string CanonicalCommand(string command)
    {
        var respelled = AsciiText.Respell(command, isCode: true);
        return SecretScanner.Redact(respelled).Trim();
    }
}
