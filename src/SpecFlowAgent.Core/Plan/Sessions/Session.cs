using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>
/// A session's folder. Its documents are read on each use and not kept,
/// so that a project of thousands of sessions is never in memory at once.
/// </summary>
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

    public static IEnumerable<Session> In(FileStore files, string folder, bool isArchived) =>
        from path in files.FoldersIn(folder)
        let name = FolderName().Match(ProjectPath.NameOf(path))
        let id = SessionId.Parse(name.Groups[1].Value)
        where id is not null
        select new Session(files, id, path, isArchived, name.Groups[2].Success ? int.Parse(name.Groups[2].Value) : 1);

    public MarkdownFile? ReadSpec() => MarkdownFile.Read(Files, SpecPath);

    public TaskList? ReadTasks() => MarkdownFile.Read(Files, TasksPath) is { } file ? new(file) : null;

    /// <summary>What <c>validation.md</c> says; null if it says neither PASS nor FAIL.</summary>
    public Verdict? ReadVerdict() =>
        Files.Read(ValidationPath) is { } file ? VerdictOf(MarkdownFile.Header(file)) ?? VerdictOf(new(file)) : null;

    public static Verdict? VerdictOf(MarkdownFile? file) =>
        ((string[])["Result", "Overall Result", "Overall", "Overall Status", "Status"])
            .Select(label => file?.Labels(label).FirstOrDefault())
            .OfType<MarkdownField>()
            .OrderBy(label => label.Line > file?.HeaderEnd)
            .Select(label =>
                VerdictWord().Match(label.Raw) is { Success: true } match
                    ? EnumNames.Parse<Verdict>(match.Groups["word"].Value.ToLowerInvariant())
                    : null
            )
            .FirstOrDefault(verdict => verdict is not null);

    public List<Deliverable> ReadDeliverables()
    {
        if (ReadSpec() is not { } spec)
        {
            return [];
        }

        var sections = spec.Headings.FindAll(heading =>
            heading.Mentions("Files to Create") || heading.Mentions("Files to Modify")
        );
        return
        [
            .. from table in spec.Tables
            where sections.Exists(section => section.Covers(table.Line))
            from row in table.Rows
            let cell = table.Cell(row, "File") ?? row.FirstOrDefault()
            where cell is not null
            from path in TaskFiles.Listed(cell.Raw)
            select new Deliverable(
                path,
                cell.Line,
                string.Join(' ', row.Where(other => other != cell).Select(other => other.Raw))
            ),
        ];
    }

    [GeneratedRegex(@"^(.*?)(?:\.([0-9]{1,6}))?$")]
    private static partial Regex FolderName();

    // "PASS / FAIL" is a template that was never filled in.
    [GeneratedRegex(
        @"^(\W|_|:\w+:|\((ok|no)\))*(?<word>pass|fail)(ed)?\b(?!\W*[/|]\W*(pass|fail))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex VerdictWord();
}
