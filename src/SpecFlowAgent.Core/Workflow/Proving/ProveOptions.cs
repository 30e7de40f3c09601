namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>What <c>spec prove</c> takes.</summary>
/// <param name="Base">The commit or branch to compare with; null for the session's start or the default branch.</param>
/// <param name="TestCommand">What to run in place of the test gates.</param>
/// <param name="IsDeep">Whether each changed member is also taken out alone.</param>
/// <param name="IsFresh">Whether the base is run again too.</param>
internal sealed record ProveOptions(string? Base, string? TestCommand, bool IsDeep, bool IsFresh);
