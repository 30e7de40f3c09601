namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>What a passing test does when the code is altered. Where several tests speak, the highest counts.</summary>
internal enum Reaction
{
    /// <summary>It passes still.</summary>
    Unmoved,

    /// <summary>It did not run, or failed in a way that proves nothing.</summary>
    Unknown,

    /// <summary>It fails, but asserts nothing.</summary>
    OnlyThrew,
    Noticed,
}
