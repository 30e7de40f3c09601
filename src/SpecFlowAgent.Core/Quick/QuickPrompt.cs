namespace SpecFlowAgent.Core.Quick;

/// <summary>What <c>spec quick new</c> and <c>spec quick next</c> return: the step, and what to do in it.</summary>
/// <param name="Name">The name of the task's folder.</param>
/// <param name="Step">The step, as the track's file spells it.</param>
/// <param name="Output">The file that the step has to write; null once the task has ended.</param>
/// <param name="Prompt">The text for the agent.</param>
internal sealed record QuickPrompt(string Name, string Step, string? Output, string Prompt);
