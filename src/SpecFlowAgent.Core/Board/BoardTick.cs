using SpecFlowAgent.Core.Evidence.Receipts;

namespace SpecFlowAgent.Core.Board;

/// <summary>What the board knows about a ticked box.</summary>
/// <param name="Evidence">What stands behind it.</param>
/// <param name="At">When it was ticked, or else when its session was finished; null if neither is known.</param>
/// <param name="WaiverReason">Why it was ticked in spite of a failure.</param>
/// <param name="Runs">The commands that checked it.</param>
internal sealed record BoardTick(TickEvidence Evidence, DateTime? At, string? WaiverReason, List<RunRecord> Runs);
