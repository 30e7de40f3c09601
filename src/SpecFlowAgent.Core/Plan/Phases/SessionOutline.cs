namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>What a tracker or the PRD says about a session, outside the tracker's table.</summary>
/// <param name="Title">Its name.</param>
/// <param name="Objective">Its aim, if that is stated apart.</param>
/// <param name="Details">All that is said, in Markdown.</param>
internal sealed record SessionOutline(string Title, string? Objective, string Details);
