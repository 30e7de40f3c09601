using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Import;

/// <summary>A line for memory, or a task for the backlog.</summary>
/// <param name="MemoryKind">One of <see cref="MemoryKinds"/>; null for a task.</param>
/// <param name="Text">What it says, not yet redacted.</param>
internal sealed record ImportedItem(string? MemoryKind, string Text)
{
    public static ImportedItem ForBacklog(string text) => new(MemoryKind: null, text);
}
