using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>How to tell that a project has a bundle: by the path of a file, or else by what a file holds.</summary>
/// <param name="Step">The step that sets the bundle up.</param>
/// <param name="Name">The bundle.</param>
internal sealed record BundleSign(WorkflowStep Step, string Name)
{
    /// <summary>A regex that ignores case.</summary>
    public string? PathPattern { get; init; }

    public ContentSign? Content { get; init; }

    public BundleAudience NeededBy { get; init; } = BundleAudience.AllProjects;
}
