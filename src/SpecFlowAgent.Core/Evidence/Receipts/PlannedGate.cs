using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Evidence.Receipts;

internal sealed record PlannedGate(
    string Name,
    string Run,
    string? Cwd = null,
    bool? Tests = null,
    string? Results = null,
    bool? Detected = null
)
{
    public static PlannedGate Of(Gate gate) =>
        new(
            gate.Name,
            RunRecord.Canonical(gate.Run),
            gate.Cwd,
            gate.Tests,
            gate.Results,
            gate.IsDetected ? true : null
        );
}
