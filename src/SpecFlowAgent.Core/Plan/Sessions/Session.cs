using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>
/// A session's folder. Its documents are read on each use and not kept,
/// so that a project of thousands of sessions is never in memory at once.
/// </summary>
/// <param name="Files">The store that it reads from.</param>
/// <param name="Id">The session's id.</param>
/// <param name="Path">The folder, which need not exist.</param>
/// <param name="IsArchived">Whether the folder is in the archive.</param>
/// <param name="Copy">The suffix that an archived folder got because its name was taken; 1 for none.</param>
internal sealed partial record Session(
    FileStore Files,
    SessionId Id,
    string Path,
    bool IsArchived = false,
    int Copy = 1
)
{
    public string SpecPath => $"{Path}/spec.md";

    public string TasksPath => $"{Path}/tasks.md";

    public string NotesPath => $"{Path}/implementation-notes.md";

    public string ValidationPath => $"{Path}/validation.md";

    public string EvidencePath => $"{Path}/evidence.jsonl";

    public string SummaryPath => $"{Path}/IMPLEMENTATION_SUMMARY.md";

    public bool Exists => Files.FolderExists(Path);

    public bool IsQuickTask => Id.IsQuickTask;

    /// <summary>Whether it takes the small path, on which its task list is its only document.</summary>
    public bool IsSmallQuickTask =>
        IsQuickTask && Files.Exists(TasksPath) && !Files.Exists($"{Path}/{QuickTrack.DefinitionFileName}");

    /// <summary>The session folders directly in a folder.</summary>
    public static IEnumerable<Session> In(FileStore files, string folder, bool isArchived) =>
        files.FoldersIn(folder).Select(path => FromPath(files, path, isArchived)).OfType<Session>();

    public MarkdownFile? ReadSpec() => MarkdownFile.Read(Files, SpecPath);

    public TaskList? ReadTasks() => MarkdownFile.Read(Files, TasksPath) is { } file ? new TaskList(file) : null;

    /// <summary>What <c>validation.md</c> says; null if it says neither PASS nor FAIL.</summary>
    public Verdict? ReadVerdict()
    {
        if (Files.Read(ValidationPath) is not { } text)
        {
            return null;
        }

        // The header usually has it, and is far quicker to parse than the whole file.
        return VerdictReader.Read(MarkdownFile.ParseHeader(text)) ?? VerdictReader.Read(new MarkdownFile(text));
    }

    public List<Deliverable> ReadDeliverables()
    {
        if (ReadSpec() is not { } spec)
        {
            return [];
        }

        return Deliverable.In(spec);
    }

    private static Session? FromPath(FileStore files, string path, bool isArchived)
    {
        var name = FolderName().Match(ProjectPath.NameOf(path));
        if (SessionId.Parse(name.Groups[1].Value) is not { } id)
        {
            return null;
        }

        var suffix = name.Groups[2];
        var copy = suffix.Success ? int.Parse(suffix.Value) : 1;
        return new Session(files, id, path, isArchived, copy);
    }

    // "phase00-session01-name", or "phase00-session01-name.2" for a second copy in the archive
    [GeneratedRegex(@"^(.*?)(?:\.([0-9]{1,6}))?$")]
    private static partial Regex FolderName();
}
