namespace SpecFlowAgent.Core.Quick;

/// <summary>An entry of the knowledge base. It is stale if its files have changed since it was written.</summary>
internal sealed record KnowledgeEntry(string Text, bool IsStale, int Line);
