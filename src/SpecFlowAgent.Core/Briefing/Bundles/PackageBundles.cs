namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>The bundles of one package of a monorepo, by its own files and those that are in no package.</summary>
internal sealed record PackageBundles(string Package, List<ToolingBundle> Items);
