namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>An item after <see cref="MemoryFiles.Add"/>. It is not new if the same text was there already.</summary>
internal sealed record StoredMemoryItem(MemoryItem Item, bool IsNew);
