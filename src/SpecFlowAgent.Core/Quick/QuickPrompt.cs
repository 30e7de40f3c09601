namespace SpecFlowAgent.Core.Quick;

internal sealed record QuickPrompt(string Name, string Step, string? Output, string Prompt);
