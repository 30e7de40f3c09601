using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A command that ran. <c>IsAutomatic</c> marks a build or test run that spec chose for a task without a check.</summary>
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
    public static RunRecord Of(GateRun run, bool passed) =>
        new(
            run.Gate.Name,
            Canonical(run.Gate.Run),
            passed,
            run.ExitCode,
            run.Report.Counts,
            run.Failures is { Count: > 0 } failures ? failures : null
        );

    /// <summary>A command as it is stored and compared: without secrets, and the same after <c>check --fix</c>.</summary>
    public static string Canonical(string command) =>
        SecretScanner.Redact(AsciiText.Respell(command, isCode: true)).Trim();
}
