namespace SpecFlowAgent.Core.Workflow;

internal sealed record UndoResult(string Command, List<string> Remarks);
