namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>A file's hashes before and after a change; null where the file is absent.</summary>
internal sealed record JournalEntry(
    string Path,
    string? Before,
    string? After,
    bool IsPermanent,
    bool IsUndoStep = false
);
