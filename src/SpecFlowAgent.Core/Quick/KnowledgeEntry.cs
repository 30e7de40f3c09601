namespace SpecFlowAgent.Core.Quick;

internal sealed record KnowledgeEntry(string Text, bool IsStale, int Line);
