using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Quick;

/// <summary>What <c>spec quick list</c> returns: every quick task, finished ones too.</summary>
internal sealed record QuickListing(List<QuickTrack> Tracks);
