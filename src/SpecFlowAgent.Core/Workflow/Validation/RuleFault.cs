namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>One thing that a rule found wrong.</summary>
/// <param name="Key">
/// What it is about, such as a path and a line, with no wording. A waiver holds only while the keys stay the same,
/// so a key must hold every value whose change the user should be asked about again.
/// </param>
/// <param name="Message">The same as a sentence for people.</param>
internal sealed record RuleFault(string Key, string Message);
