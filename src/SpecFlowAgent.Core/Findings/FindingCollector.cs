using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings;

/// <summary>Runs the checks and sets each finding's severity. It executes nothing that the repository defines.</summary>
internal sealed class FindingCollector(FileStore files, RunContext context)
{
    private const int MostRounds = 5;

    // Imported text and Apex's scripts are not ours to judge.
    private static readonly string[] Exempt = ["sources/", "scripts/"];

    private readonly List<Finding> found = [];
    private readonly Lazy<Predicate<string>> gitNormalizes = new(() =>
        new Git(files.Root, context).NormalizesLineEnds(files.Root.SpecDir)
    );

    /// <summary>Applies the project's own severities, and softens what was found in adopted sessions.</summary>
    public static List<Finding> Rate(IEnumerable<Finding> findings, ProjectConfig? config, bool soften = true) =>
        [
            .. from finding in findings
            let set = config?.Severities.GetValueOrDefault(finding.Code)
            where set != "off"
            let severity = Enum.TryParse<Severity>(set, ignoreCase: true, out var chosen) ? chosen : finding.Severity
            let isAdopted = soften
                && finding.Session is { } session
                && config?.IsAdopted(session) == true
                && finding.Code is not ("merge-conflict" or "unreadable")
            select finding with
            {
                Severity = isAdopted && set is null && severity == Severity.Error ? Severity.Warning : severity,
            },
        ];

    /// <summary>Stages every cure until none is left, since one can uncover the next.</summary>
    /// <returns>What was mended, and what remains.</returns>
    public static (List<Finding> Fixed, List<Finding> Left) Fix(FileStore files, RunContext context)
    {
        var mended = new List<Finding>();
        var left = new FindingCollector(files, context).Run();
        for (var round = 0; round < MostRounds && left.Exists(finding => finding.Fixable); round++)
        {
            mended.AddRange(left.Where(finding => finding.Fixable));
            left.ForEach(finding => finding.AutoFix?.Invoke(files));
            left = new FindingCollector(files, context).Run();
        }

        return (mended, left);
    }

    /// <param name="withSchemas">False skips the schema library, for commands that must be instant; mistyped values are still found.</param>
    /// <param name="only">The one file to report on.</param>
    public List<Finding> Run(bool withSchemas = true, string? only = null)
    {
        if (withSchemas)
        {
            Collect(() => StructureRules.Schema(files, "state"));
            Collect(() => StructureRules.Schema(files, "config"));
        }

        var config = Attempt(() => new ProjectConfig(files.Read(files.Root.SpecPath("config.json"))));
        var project = config is null ? null : Attempt(() => new ProjectView(files));

        // The two halves share nothing but the files, so a whole check runs them side by side.
        var other = new FindingCollector(files, context);
        var texts = only is null
            ? DedicatedThread.Run(() => other.Texts(files.FilesUnder(files.Root.SpecDir), project?.Reload()))
            : Task.FromResult(other.Texts([only], project));
        var position = found.Count;
        MemoryDocuments
            .MaxLines.Keys.Where(name => only is null || only == files.Root.SpecPath(name))
            .ToList()
            .ForEach(name => Collect(() => BudgetRules.Of(files, name)));
        if (project is not null)
        {
            Books(project, only);
        }

        found.InsertRange(position, texts.GetAwaiter().GetResult());
        var distinct = found
            .Where(finding => only is null || finding.File == only)
            .DistinctBy(finding =>
                (finding.Code, finding.File, finding.Line, IsAboutWholeFile(finding) ? "" : finding.Message)
            );
        return
        [
            .. Rate(distinct, config)
                .Select(Confine)
                .OrderBy(finding => finding.File, StringComparer.Ordinal)
                .ThenBy(finding => finding.Line)
                .ThenBy(finding => finding.Code, StringComparer.Ordinal),
        ];
    }

    private static bool IsAboutWholeFile(Finding finding) =>
        finding.Code is ("merge-conflict" or "state-schema" or "config-schema" or "unreadable")
        && !finding.Message.EndsWith("' is missing.", StringComparison.Ordinal);

    private Finding Confine(Finding finding) =>
        finding.Fixable && !files.Root.Contains(finding.File)
            ? finding with
            {
                AutoFix = null,
                Fix = "The file is a link that leads out of the project, so mend it by hand.",
            }
            : finding;

    private void Books(ProjectView project, string? only)
    {
        var trace = new Traceability(project);
        foreach (
            var session in project.Sessions.Where(session => only is null || ProjectPath.FolderOf(only) == session.Path)
        )
        {
            Collect(() =>
                Folder(project, session, trace.Requirements).Select(finding => finding with { Session = session.Id })
            );
        }

        if (
            only is not null
            && !only.StartsWith(files.Root.SpecPath("PRD/"), StringComparison.Ordinal)
            && ProjectPath.NameOf(only) is not ("spec.md" or "state.json" or "config.json")
        )
        {
            return;
        }

        Collect(() => StructureRules.SeverityCodes(project.Config));
        Collect(() => LinkRules.State(project));
        Collect(() => LinkRules.Prerequisites(project));
        Collect(() => StatusRules.PhaseRows(project));
        Collect(() => SessionRules.ChangedRequirements(trace));
        Collect(() => project.Stubs.SelectMany(stub => StatusRules.Header(project, stub.Header, stub.Id)));
        foreach (var phase in Attempt(() => project.Phases) ?? [])
        {
            Collect(() =>
                phase.Folder is { } folder && MarkdownFile.Read(files, folder.TrackerPath) is var tracker
                    ?
                    [
                        .. LinkRules.Phase(project, folder, tracker),
                        .. tracker is null ? [] : StatusRules.Tracker(project, phase, tracker),
                    ]
                    : []
            );
        }
    }

    private List<Finding> Texts(List<string> paths, ProjectView? project)
    {
        paths.ForEach(path => Collect(() => Text(path, project)));
        return found;
    }

    private IEnumerable<Finding> Text(string path, ProjectView? project)
    {
        var inSpec = path[(files.Root.SpecDir.Length + 1)..];
        if (
            Path.GetExtension(path) is not (".md" or ".json" or ".jsonl")
            || Array.Exists(Exempt, folder => inSpec.StartsWith(folder, StringComparison.Ordinal))
            || files.Read(path) is not { } file
        )
        {
            return [];
        }

        var current =
            project?.Current is { } session && (path == session.SpecPath || path == session.TasksPath)
                ? session.Id
                : null;
        var nonAscii =
            path.EndsWith(".md", StringComparison.Ordinal) && project?.Config.WantsAscii != false
                ? FileRules.NonAscii(file)
                : [];
        return
        [
            .. FileRules.Conflicts(file),
            .. FileRules.LineEndings(file, other => gitNormalizes.Value(other)),
            .. nonAscii.Select(finding =>
                current is null ? finding : finding with { Severity = Severity.Error, Session = current }
            ),
            .. FileRules.Secret(file).Select(finding => finding with { Session = OwnerOf(path, project) }),
        ];
    }

    private static SessionId? OwnerOf(string path, ProjectView? project) =>
        SessionId.Parse(ProjectPath.NameOf(ProjectPath.FolderOf(path)))
        ?? project?.Stubs.Find(stub => stub.Path == path)?.Id;

    private static IEnumerable<Finding> Folder(ProjectView project, Session session, RequirementCatalog requirements)
    {
        var (spec, tasks) = (session.ReadSpec(), session.ReadTasks());
        var isCurrent = session == project.Current;
        var isComplete = project.IsCompleted(session.Id) && session == project.FindSession(session.Id);
        // An abandoned attempt is history: its figures can be kept true, but its faults hold nobody up.
        var isAbandoned = session.IsArchived && !isComplete;
        IEnumerable<Finding> findings =
        [
            .. tasks is null
                ? []
                : (IEnumerable<Finding>)
                    [
                        .. TaskRules.Grammar(tasks),
                        .. TaskRules.Tags(session, tasks),
                        .. TaskRules.TooMany(tasks),
                        .. TaskRules.Totals(tasks),
                        .. TaskRules.Order(tasks),
                    ],
            .. tasks is not null && isCurrent
                ? TaskRules.Advice(tasks).Concat(TaskRules.Covers(session, tasks, requirements))
                : [],
            .. tasks is not null && !isAbandoned ? SessionRules.Ticks(project, session, tasks) : [],
            .. isComplete ? SessionRules.Completion(project, session, tasks) : [],
            .. isAbandoned
                ? []
                : StatusRules.Header(project, spec, session.Id).Concat(LinkRules.Folder(session, spec, tasks)),
            .. SessionRules.InState(project, session),
        ];
        return isAbandoned
            ? findings.Select(finding =>
                finding.Severity == Severity.Error ? finding with { Severity = Severity.Warning } : finding
            )
            : findings;
    }

    private void Collect(Func<IEnumerable<Finding>> check) => found.AddRange(Attempt(() => check().ToList()) ?? []);

    /// <summary>A file that cannot be read is a finding of its own, and the other checks go on.</summary>
    private T? Attempt<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (SpecException error)
        {
            found.Add(
                Finding.From(
                    error.Code == "no-state"
                        ? SpecException.Unreadable("state-schema", error.Cause, error.Fix, error.File ?? "")
                        : error
                )
            );
            return null;
        }
    }
}
