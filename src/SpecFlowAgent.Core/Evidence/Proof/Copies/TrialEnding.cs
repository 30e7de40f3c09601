namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>How a run in the scratch copy ended.</summary>
internal enum TrialEnding
{
    /// <summary>It passed, or failed only through tests that it names.</summary>
    Finished,

    /// <summary>Something failed outside the tests, as a build does.</summary>
    Broken,

    /// <summary>The process that ran the tests died, or did not end in time.</summary>
    Crashed,
}
