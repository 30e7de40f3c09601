namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>What became of a session, in a sentence.</summary>
internal sealed record ReplanResult(string Session, string Outcome, List<string> Remarks, NextStep Next);
