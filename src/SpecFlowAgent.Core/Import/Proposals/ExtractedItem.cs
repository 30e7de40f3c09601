namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>What a conversation seems to have settled. <c>Replaces</c> holds the earlier decisions that it overturns.</summary>
internal sealed record ExtractedItem(string Kind, string Text, int Message, List<string> Replaces);
