namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>What <c>--affected</c> makes of a gate, or of one of its commands.</summary>
/// <param name="Commands">What is left to run; nothing if the change reaches none of its tests.</param>
/// <param name="Doubt">Why it could not be narrowed, if so.</param>
internal sealed record Narrowing(List<string> Commands, string? Doubt = null)
{
    public static Narrowing Whole(string command, string? doubt) => new([command], doubt);
}
