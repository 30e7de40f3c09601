namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>
/// A sentence of a message, with the kind that a label such as "Decision:" gives it, if there is one.
/// </summary>
internal sealed record Sentence(ProposalKind? LabelledKind, string Text);
