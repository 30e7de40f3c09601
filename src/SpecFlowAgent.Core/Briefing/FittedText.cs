namespace SpecFlowAgent.Core.Briefing;

/// <summary>Text for an agent, what it holds by heading, and what had to stay out.</summary>
internal sealed record FittedText(string Text, int Budget, Dictionary<string, string> Sections, List<Omission> LeftOut);
