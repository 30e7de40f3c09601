namespace SpecFlowAgent.Core.Gates;

/// <summary>What a gate's process left behind.</summary>
/// <param name="ExitCode">Null after a time-out.</param>
/// <param name="Lines">What it printed, without colour codes.</param>
/// <param name="IsWhole">False if it printed so much that the first lines were not kept.</param>
internal sealed record GateOutput(int? ExitCode, List<string> Lines, bool IsWhole = true);
