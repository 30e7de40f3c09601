namespace SpecFlowAgent.Core.Briefing;

/// <summary>
/// Text that fits a token budget, what it holds by heading, and what had to stay out. <c>spec handover</c> returns it.
/// </summary>
internal sealed record FittedText(string Text, int Budget, Dictionary<string, string> Sections, List<Omission> LeftOut);
