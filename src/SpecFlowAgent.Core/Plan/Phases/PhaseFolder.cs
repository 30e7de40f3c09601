using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>A <c>phase_NN</c> folder with its tracker and stubs, under <c>PRD</c> or in the archive.</summary>
internal sealed partial class PhaseFolder(FileStore files, string path, int number, int copy, bool isArchived)
{
    public string Path => path;

    public int Number => number;

    /// <summary>The suffix that an archived folder got because its name was taken; 1 for none.</summary>
    public int Copy => copy;

    public bool IsArchived => isArchived;

    public string TrackerPath => $"{path}/PRD_phase_{number:00}.md";

    public List<Stub> Stubs =>
        field ??= [
            .. files
                .FilesIn(path)
                .Concat(files.FilesIn($"{path}/sessions"))
                .Select(file => Stub.Read(files, number, file))
                .OfType<Stub>()
                .OrderBy(stub => stub.FileId.Slot),
        ];

    public static string Name(int number) => $"phase_{number:00}";

    public static IEnumerable<PhaseFolder> In(FileStore files, string folder, bool isArchived) =>
        from path in files.FoldersIn(folder)
        let match = FolderName().Match(ProjectPath.NameOf(path))
        where match.Success
        select new PhaseFolder(
            files,
            path,
            int.Parse(match.Groups[1].Value),
            match.Groups[2].Success ? int.Parse(match.Groups[2].Value) : 1,
            isArchived
        );

    [GeneratedRegex(@"^phase_([0-9]{1,6})(?:\.([0-9]{1,6}))?$")]
    private static partial Regex FolderName();
}
