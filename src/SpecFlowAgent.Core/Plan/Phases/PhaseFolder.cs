using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>A <c>phase_NN</c> folder with its tracker and stubs, under <c>PRD</c> or in the archive.</summary>
internal sealed partial class PhaseFolder(FileStore files, string path, int number, int copy, bool isArchived)
{
    /// <summary>It keeps git from taking a folder whose files have all moved for one that was renamed.</summary>
    public const string KeepFileName = ".gitkeep";

    private bool? hasAmbiguousNumbers;

    public string Path => path;

    public int Number => number;

    /// <summary>The suffix that an archived folder got because its name was taken; 1 for none.</summary>
    public int Copy => copy;

    public bool IsArchived => isArchived;

    /// <summary>The phase's own document, which lists its sessions and their statuses.</summary>
    public string TrackerPath => $"{path}/PRD_phase_{number:00}.md";

    /// <summary>The stubs in the order of their numbers, read on first use.</summary>
    public List<Stub> Stubs => field ??= ReadStubs();

    /// <summary>
    /// Whether a number alone may not tell its stubs apart, as after a merge of two that were each the next.
    /// </summary>
    public bool HasAmbiguousNumbers =>
        hasAmbiguousNumbers ??=
            Stubs.DistinctBy(stub => stub.FileId.Slot).Count() < Stubs.Count
            || Stubs.Exists(stub => stub.FormerIds.Count > 0);

    private ILookup<SessionId, Stub> StubsById => field ??= IndexBy(stub => [stub.Id, stub.FileId]);

    private ILookup<SessionId, Stub> StubsByFormerId => field ??= IndexBy(stub => stub.FormerIds);

    /// <summary>The stub that has or had this id, or else the first with its number.</summary>
    public Stub? FindStub(SessionId id) =>
        StubsById[id].FirstOrDefault()
        ?? StubsByFormerId[id].FirstOrDefault()
        ?? Stubs.Find(stub => stub.FileId.Slot == id.Slot);

    public static string NameFor(int number) => $"phase_{number:00}";

    /// <summary>The phase folders directly in a folder.</summary>
    public static IEnumerable<PhaseFolder> In(FileStore files, string folder, bool isArchived) =>
        files.FoldersIn(folder).Select(path => FromPath(files, path, isArchived)).OfType<PhaseFolder>();

    private static PhaseFolder? FromPath(FileStore files, string path, bool isArchived)
    {
        var name = FolderName().Match(ProjectPath.NameOf(path));
        if (!name.Success)
        {
            return null;
        }

        var number = int.Parse(name.Groups[1].Value);
        var suffix = name.Groups[2];
        var copy = suffix.Success ? int.Parse(suffix.Value) : 1;
        return new PhaseFolder(files, path, number, copy, isArchived);
    }

    private ILookup<SessionId, Stub> IndexBy(Func<Stub, IEnumerable<SessionId>> ids) =>
        Stubs.SelectMany(ids, (stub, id) => (Stub: stub, Id: id)).ToLookup(each => each.Id, each => each.Stub);

    private List<Stub> ReadStubs()
    {
        List<string> candidates = [.. files.FilesIn(path), .. files.FilesIn($"{path}/sessions")];
        var stubs = candidates.Select(file => Stub.Read(files, number, file)).OfType<Stub>();
        return [.. stubs.OrderBy(stub => stub.FileId.Slot)];
    }

    // "phase_03", or "phase_03.2" for a second copy in the archive
    [GeneratedRegex(@"^phase_([0-9]{1,6})(?:\.([0-9]{1,6}))?$")]
    private static partial Regex FolderName();
}
