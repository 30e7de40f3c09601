namespace SpecFlowAgent.Core.Board;

internal sealed record WrittenBoard(string File);
