namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>A change that a piece of work's commit would not have.</summary>
/// <param name="File">The file, against the last commit.</param>
/// <param name="IsInProgress">False for one that was there before the work, or whose own work is finished.</param>
/// <param name="Fix">What to do if the work needs it.</param>
internal sealed record LeftOutFile(ChangedFile File, bool IsInProgress, string Fix);
