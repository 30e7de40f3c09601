namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>Which results of earlier runs on the same contents may stand in for a new run.</summary>
internal enum Reuse
{
    Nothing,

    /// <summary>Only those of the base.</summary>
    Base,
    Everything,
}
