namespace SpecFlowAgent.Core.Storage;

/// <summary>One file's change. Null stands for a file that is not there.</summary>
internal sealed record FileChange(string Path, byte[]? Before, byte[]? After)
{
    /// <summary>An append to a log, which <c>undo</c> leaves in place.</summary>
    public bool IsPermanent { get; init; }

    /// <summary>Whether <c>undo</c> has to stop at this append, even if the command changed nothing else.</summary>
    public bool IsUndoStep { get; init; }

    /// <summary>The file whose permissions a moved file keeps.</summary>
    public string? MovedFrom { get; init; }
}
