using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Tells what an old test had to do with the code that the work removed.</summary>
internal sealed class RemovedCode(Experiment experiment)
{
    private MemberChanges Members => experiment.Members;

    /// <summary>The names of the deleted files, less those that moved.</summary>
    private List<string> DeletedStems => field ??= FindDeletedStems();

    /// <summary>Whether it used a member, or imported a file, that is gone.</summary>
    public bool IsUsedBy(TestBody old) =>
        old.Uses.Overlaps(Members.RemovedFunctionsAndTypes) || DeletedImportsOf(old).Any();

    /// <summary>Whether all that ties it to the removal is a file's name, which a remaining file has too.</summary>
    public bool MayMeanNamesake(TestBody old)
    {
        var deleted = experiment.Work.Files.Where(file => file.After is null).Select(file => file.Path);
        var remaining = experiment.Tree.Files.Where(FileRoles.IsSource).Except(deleted).Select(StemOf);
        return !old.Uses.Overlaps(Members.RemovedFunctionsAndTypes) && !DeletedImportsOf(old).Except(remaining).Any();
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
        return [.. deleted.Select(file => StemOf(file.Path))];
    }

    /// <summary>Only for a test whose whole file is gone.</summary>
    private IEnumerable<string> DeletedImportsOf(TestBody old)
    {
        var tests = experiment.Tests;
        var isFileGone = !tests.Now.Files.TryGetValue(old.File, out var file) || file.Text.Length == 0;
        return isFileGone ? CodeText.Identifiers(tests.Before.Files[old.File].Support).Intersect(DeletedStems) : [];
    }
}
