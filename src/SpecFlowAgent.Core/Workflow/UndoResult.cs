namespace SpecFlowAgent.Core.Workflow;

/// <summary>What <c>undo</c> returns. <c>Command</c> is the one whose change was taken back.</summary>
internal sealed record UndoResult(string Command, List<string> Remarks);
