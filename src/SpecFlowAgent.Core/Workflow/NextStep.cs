namespace SpecFlowAgent.Core.Workflow;

/// <summary>What to do now. <c>Step</c> is the name of a skill, or <c>done</c>.</summary>
internal sealed record NextStep(string Step, string Command, string Reason);
