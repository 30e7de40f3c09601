namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>One change in the <see cref="UndoHistory"/>.</summary>
/// <param name="Number">Its number there.</param>
/// <param name="Label">The command that made it.</param>
/// <param name="AppendedLines">By log, the lines that it added, and that stay.</param>
internal sealed record UndoRecord(int Number, string Label, Dictionary<string, List<string>> AppendedLines);
