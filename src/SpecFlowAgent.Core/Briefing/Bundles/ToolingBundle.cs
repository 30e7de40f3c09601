namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>One bundle of tooling, such as linting. <c>Evidence</c> is the file that shows it to be present.</summary>
internal sealed record ToolingBundle(string Name, BundleStatus Status, string? Evidence);
