using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Quick;

internal sealed record QuickListing(List<QuickTrack> Tracks);
