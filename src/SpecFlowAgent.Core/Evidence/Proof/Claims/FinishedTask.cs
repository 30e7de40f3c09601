using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>A ticked task, as a proof sees it.</summary>
/// <param name="Id">Such as T001.</param>
/// <param name="Text">What it said to do.</param>
/// <param name="Place">Its line in the task list.</param>
/// <param name="Files">The files and folders that it names, from the project's root.</param>
/// <param name="Claims">The requirements that it covers.</param>
internal sealed record FinishedTask(string Id, string Text, Place Place, List<string> Files, List<Claim> Claims)
{
    public static bool IsAtOrBelow(string named, string path) => path == named || ProjectPath.IsIn(named, path);

    public bool Names(string path) => Files.Exists(named => IsAtOrBelow(named, path));

    /// <summary>Those of the files that it is judged on: all of them, if it names none.</summary>
    public List<ChangedFile> Own(List<ChangedFile> files) =>
        Files.Count == 0 ? files : files.FindAll(file => Names(file.Path));
}
