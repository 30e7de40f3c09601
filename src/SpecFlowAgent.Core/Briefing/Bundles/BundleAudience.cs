namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>Which projects need a bundle of tooling.</summary>
internal enum BundleAudience
{
    AllProjects,
    ProjectsWithDatabase,
    Services,
}
