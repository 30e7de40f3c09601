using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>
/// What <c>spec bundles</c> returns to the audit, pipeline and infra skills: which bundles of tooling a project shows
/// signs of, and the first that is missing. A sign is no proof that the bundle works.
/// </summary>
internal sealed record ToolingBundleReport(WorkflowStep Step, List<ToolingBundle> Items, string? Next)
{
    private static readonly WorkflowStep[] Steps = [WorkflowStep.Audit, WorkflowStep.Pipeline, WorkflowStep.Infra];

    public static string[] StepNames => [.. Steps.Select(step => step.ToName())];

    /// <param name="store">The project.</param>
    /// <param name="stepName">One of <see cref="StepNames"/>.</param>
    public static ToolingBundleReport Of(ProjectStore store, string stepName)
    {
        var step = Steps.Single(each => each.ToName() == stepName);
        var detector = new BundleDetector(store);
        var bundles = BundleSigns.All.FindAll(sign => sign.Step == step).ConvertAll(detector.Detect);
        var firstMissing = bundles.Find(bundle => bundle.Status == BundleStatus.Missing);
        return new ToolingBundleReport(step, bundles, firstMissing?.Name);
    }
}
