namespace SpecFlowAgent.Core.Quick;

/// <summary>What <c>spec quick new</c> was given. With files, the task takes the small path.</summary>
internal sealed record QuickRequest(string Title, List<string> Files, List<string> Checks);
