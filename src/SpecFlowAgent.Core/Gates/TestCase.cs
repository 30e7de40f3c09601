namespace SpecFlowAgent.Core.Gates;

internal sealed record TestCase(string Name, TestOutcome Outcome, string Message = "");
