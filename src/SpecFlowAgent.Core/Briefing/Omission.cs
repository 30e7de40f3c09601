namespace SpecFlowAgent.Core.Briefing;

/// <summary>Sections that did not fit the token budget, and the file or command where they can be read.</summary>
internal sealed record Omission(string Source, List<string> Sections);
