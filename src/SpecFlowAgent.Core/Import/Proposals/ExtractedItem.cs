namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>What a conversation seems to have settled, as the rules or a model found it.</summary>
/// <param name="Kind">What sort of thing it is.</param>
/// <param name="Text">The sentence.</param>
/// <param name="Message">The number of the message that it came from; 0 if that is not known.</param>
/// <param name="Replaces">The earlier decisions that it overturns.</param>
internal sealed record ExtractedItem(ProposalKind Kind, string Text, int Message, List<string> Replaces);
