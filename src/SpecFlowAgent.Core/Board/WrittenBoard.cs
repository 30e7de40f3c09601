namespace SpecFlowAgent.Core.Board;

/// <summary>What <c>spec board</c> returns: where the page is.</summary>
internal sealed record WrittenBoard(string File);
