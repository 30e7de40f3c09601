namespace SpecFlowAgent.Core.Storage;

/// <summary>What an operation returned, and the files it changed or, in a dry run, would change.</summary>
internal sealed record WriteResult<T>(T Result, IReadOnlyList<FileChange> Changes);
