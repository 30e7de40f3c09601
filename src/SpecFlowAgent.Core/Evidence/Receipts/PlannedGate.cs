using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A <see cref="Gate"/> as a receipt stores it, so that a later change to it can be seen.</summary>
internal sealed record PlannedGate(
    string Name,
    string Run,
    string? Cwd = null,
    bool? Tests = null,
    string? Results = null,
    bool? Detected = null,
    string? Package = null,
    string? Shell = null
)
{
    public static PlannedGate Of(Gate gate) =>
        new(
            Name: gate.Name,
            Run: RunRecord.CanonicalCommand(gate.Run),
            Cwd: gate.Cwd,
            Tests: gate.Tests,
            Results: gate.Results,
            // Null in place of false keeps the key out of the file.
            Detected: gate.IsDetected ? true : null,
            Package: gate.Package,
            Shell: gate.Shell?.ToName()
        );

    /// <summary>The same without its package, which the first release did not store.</summary>
    public PlannedGate WithoutPackage() => this with { Package = null };
}
