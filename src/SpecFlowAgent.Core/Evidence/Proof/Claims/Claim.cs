using SpecFlowAgent.Core.Evidence.Tracing;

namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>A task's word that its work meets a requirement.</summary>
/// <param name="Requirement">The requirement's id.</param>
/// <param name="Tests">The tests that name it.</param>
internal sealed record Claim(string Requirement, List<TestDeclaration> Tests)
{
    /// <summary>Whether an earlier session left the requirement verified.</summary>
    public bool WasVerified { get; init; }

    /// <summary>Whether its words have changed since an earlier task was ticked against it.</summary>
    public bool HasChanged { get; init; }
}
