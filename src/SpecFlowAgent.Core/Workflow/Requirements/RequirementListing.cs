using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Core.Workflow.Requirements;

/// <summary>What <c>spec requirement list</c> returns.</summary>
internal sealed record RequirementListing(List<RequirementStatus> Requirements, List<RetiredRequirement> Retired);
