using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Board;

/// <summary>A task on the board. A done one has a <c>Tick</c>; a blocked or dropped one has a <c>Why</c>.</summary>
internal sealed record BoardTask(string Id, string Text, TaskState State, BoardTick? Tick, string? Why);
