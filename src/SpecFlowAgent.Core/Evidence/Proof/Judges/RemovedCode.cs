using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Tells what an old test had to do with the code that the work removed.</summary>
internal sealed class RemovedCode(Experiment experiment)
{
    private MemberChanges Members => experiment.Members;

    /// <summary>The names of the deleted files, less those that moved and those that another file has too.</summary>
    private List<string> DeletedStems => field ??= FindDeletedStems();

    /// <summary>Whether it used a member, or imported a file, that is gone.</summary>
    public bool IsUsedBy(TestBody old)
    {
        var tests = experiment.Tests;
        var isFileGone = !tests.Now.Files.TryGetValue(old.File, out var file) || file.Text.Length == 0;
        return old.Uses.Overlaps(Members.RemovedFunctionsAndTypes)
            || (isFileGone && CodeText.Identifiers(tests.Before.Files[old.File].Support).Overlaps(DeletedStems));
    }

    /// <summary>Whether its assertions call only code that is still there, and changed.</summary>
    public bool OnlySetUp(TestBody old)
    {
        var edited = Members.All.Where(change => change.IsEdited).Select(change => change.New?.Name ?? "");
        return old.CheckedCalls.Overlaps(edited) && !old.CheckedCalls.Overlaps(Members.RemovedFunctionsAndTypes);
    }

    private static string StemOf(string path) => Path.GetFileNameWithoutExtension(path);

    private List<string> FindDeletedStems()
    {
        var moved = Members.All.Where(change => change.IsMoved).Select(change => change.Old?.File.Path).ToHashSet();
        var deleted = experiment.Work.Product.Where(file => file.After is null && !moved.Contains(file.Path));
        var paths = deleted.Select(file => file.Path).ToList();
        var remaining = experiment.Tree.Files.Where(FileRoles.IsSource).Except(paths);
        return [.. paths.Select(StemOf).Except(remaining.Select(StemOf))];
    }
}
