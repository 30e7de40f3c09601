namespace SpecFlowAgent.Core.Memory;

internal sealed record BacklogItem(string Id, string Text, int Line, int LastLine);
