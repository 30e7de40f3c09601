namespace SpecFlowAgent.Core.Briefing;

internal sealed record Omission(string Source, List<string> Sections);
