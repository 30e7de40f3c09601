using SpecFlowAgent.Core.Evidence.Proof.TestCode;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>An old test, for a finding.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Place">Where it is, or was.</param>
/// <param name="Before">Its source at the base, if it had any.</param>
/// <param name="Now">Its source now, if it has any.</param>
internal sealed record OldTestPlace(string Name, Place Place, TestBody? Before, TestBody? Now);
