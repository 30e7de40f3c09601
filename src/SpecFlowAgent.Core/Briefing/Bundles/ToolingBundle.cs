namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary><c>Status</c> is present, missing or not-applicable; <c>Evidence</c> is the file that shows it.</summary>
internal sealed record ToolingBundle(string Name, string Status, string? Evidence);
