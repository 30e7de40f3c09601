namespace SpecFlowAgent.Core.Gates;

/// <summary>One test as its runner reported it. <c>Message</c> says why it failed.</summary>
internal sealed record TestCase(string Name, TestOutcome Outcome, string Message = "");
