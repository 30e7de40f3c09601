using SpecFlowAgent.Core.Evidence.Proof.TestCode;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>A test that passed at the base.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Source">Null for a test that is generated, or read from data.</param>
/// <param name="Results">The names that it passed under, one for each row of its data.</param>
internal sealed record OldTest(string Name, TestBody? Source, List<string> Results);
