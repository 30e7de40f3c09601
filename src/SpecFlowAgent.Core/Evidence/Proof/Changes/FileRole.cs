namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>What a file is to a proof.</summary>
internal enum FileRole
{
    /// <summary>What is taken out: source, and the data that it uses.</summary>
    Product,

    /// <summary>A test, its helpers or its data.</summary>
    Test,

    /// <summary>
    /// Says how to build and test. New tests may need the new one, so it stays while source comes out.
    /// </summary>
    Manifest,

    /// <summary>Documentation, notes, and the settings of editors, agents and CI.</summary>
    Document,
}
