namespace SpecFlowAgent.Core.Storage;

/// <summary>One change in the <see cref="UndoHistory"/>: its number there, and the command that made it.</summary>
internal sealed record UndoRecord(int Number, string Label);
