using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>A snapshot of the books. It never changes: after staging edits, take a new one with <see cref="Reload"/>.</summary>
internal sealed class ProjectView
{
    public ProjectView(FileStore files)
    {
        Files = files;
        State = new ProjectState(
            files.Read(StatePath)
                ?? throw SpecException.Unreadable(
                    "no-state",
                    "The file is missing.",
                    "Restore it from git, or run `spec init` to start a new one.",
                    StatePath
                )
        );
        Completed = [.. State.Completed.Select(SessionId.Parse).OfType<SessionId>().Distinct()];
    }

    public FileStore Files { get; }

    public ProjectRoot Root => Files.Root;

    public string StatePath => Root.SpecPath("state.json");

    public string ConfigPath => Root.SpecPath("config.json");

    public string PrdPath => Root.SpecPath("PRD/PRD.md");

    public ProjectState State { get; }

    public ProjectConfig Config => field ??= new(Files.Read(ConfigPath));

    public MarkdownFile? Prd => field ??= MarkdownFile.Read(Files, PrdPath);

    /// <summary>The completed sessions, in the order they were completed.</summary>
    public List<SessionId> Completed { get; }

    public Session? Current => State.CurrentSession is { } id ? SessionAt(id) : null;

    public List<QuickTrack> Tracks => field ??= QuickTrack.All(Files);

    /// <summary>The quick task in progress.</summary>
    public QuickTrack? Quick => Tracks.Find(track => track.IsActive);

    /// <summary>Every session folder, archived ones too.</summary>
    public List<Session> Sessions =>
        field ??= [
            .. Session
                .In(Files, Root.SpecPath("specs"), false)
                .Concat(Session.In(Files, Root.SpecPath("archive/sessions"), true))
                .Concat(Session.In(Files, Root.SpecPath("archive/specs"), true))
                .OrderBy(session => session.Id.Slot)
                .ThenBy(session => session.Id.Text, StringComparer.Ordinal)
                .ThenBy(session => !session.IsArchived)
                .ThenBy(session => session.Copy),
        ];

    /// <summary>The folders of the plan in force: completed sessions in order, then the rest. Abandoned ones are left out.</summary>
    public List<Session> LiveSessions =>
        field ??= [
            .. Completed.Select(FindSession).OfType<Session>().Union(Sessions.Where(session => !session.IsArchived)),
        ];

    /// <summary>The phase folders under <c>PRD</c>.</summary>
    public List<PhaseFolder> OpenFolders =>
        field ??= [.. PhaseFolder.In(Files, Root.SpecPath("PRD"), false).OrderBy(folder => folder.Number)];

    public List<Phase> Phases => field ??= ReadPhases();

    /// <summary>The stubs of the plan in force, in order.</summary>
    public List<Stub> Stubs => field ??= [.. Phases.SelectMany(phase => phase.Folder?.Stubs ?? [])];

    private List<PhaseFolder> ArchivedFolders =>
        field ??= [
            .. PhaseFolder.In(Files, Root.SpecPath("archive/phases"), true).OrderByDescending(folder => folder.Copy),
        ];

    private ILookup<(int, int, char), SessionId> CompletedBySlot => field ??= Completed.ToLookup(id => id.Slot);

    private ILookup<string, Session> SessionsById => field ??= Sessions.ToLookup(session => session.Id.Text);

    private ILookup<int, SessionId> CompletedByPhase => field ??= Completed.ToLookup(id => id.Phase);

    public ProjectView Reload() => new(Files);

    public bool IsCompleted(SessionId id) => CompletedBySlot[id.Slot].Contains(id);

    /// <summary>Whether the session with this number is complete under any name, which is how Apex matches a stub.</summary>
    public bool IsSlotCompleted(SessionId id) => CompletedBySlot.Contains(id.Slot);

    public Progress ProgressOf(SessionId id) =>
        IsSlotCompleted(id) ? Progress.Complete
        : State.CurrentSession?.Slot == id.Slot ? Progress.InProgress
        : Progress.NotStarted;

    /// <summary>The folder under <c>specs</c> that a session has or would have.</summary>
    public Session SessionAt(SessionId id) => new(Files, id, Root.SpecPath($"specs/{id}"));

    /// <summary>The session's folder; of several attempts, the latest.</summary>
    public Session? FindSession(SessionId id) => SessionsById[id.Text].LastOrDefault();

    /// <summary>An archived folder counts only if it belongs to this plan: an abandoned one may have used the same number.</summary>
    public PhaseFolder? FindPhaseFolder(int number) =>
        OpenFolders.Find(folder => folder.Number == number)
        ?? ArchivedFolders.Find(folder => folder.Number == number && folder.Stubs.Exists(stub => IsCompleted(stub.Id)));

    public Stub? FindStub(SessionId id) =>
        FindPhaseFolder(id.Phase)?.Stubs.FindAll(stub => stub.Id.Slot == id.Slot) is { Count: > 0 } same
            ? same.Find(stub => stub.Id == id) ?? same[0]
            : null;

    public PackageScope PackageScopeOf(Session session) =>
        PackageScope.Read(session.ReadSpec()) is var own && own != PackageScope.None
            ? own
            : FindStub(session.Id)?.PackageScope ?? PackageScope.None;

    /// <summary>A title as it goes into a Markdown file.</summary>
    public string Title(string text) => Words.OneLine(Config.WantsAscii ? AsciiText.Transliterate(text) : text);

    /// <summary>A sentence as it goes into a Markdown file: respelled only where that keeps its meaning.</summary>
    public string Prose(string text) =>
        Config.WantsAscii ? AsciiText.Respell(Words.OneLine(text)) : Words.OneLine(text);

    private List<Phase> ReadPhases()
    {
        var listed = (StatusTable.Phases(Prd)?.Rows ?? []).ToLookup(row => row.Number);
        var entries = State.Phases.ToLookup(phase => phase.Number);
        var numbers = State
            .Phases.Select(phase => phase.Number)
            .Union(listed.Select(row => row.Key))
            .Union(OpenFolders.Where(folder => folder.Stubs.Count > 0).Select(folder => folder.Number));
        return
        [
            .. from number in numbers.Order()
            let entry = entries[number].FirstOrDefault()
            let row = listed[number].FirstOrDefault()
            let folder = FindPhaseFolder(number)
            let completed = CompletedByPhase[number].Select(id => id.Slot).Distinct().ToList()
            let known = completed.Union(folder?.Stubs.Select(stub => stub.Id.Slot) ?? []).Count()
            select new Phase(
                number,
                entry?.Name ?? row?.Name ?? $"Phase {number:00}",
                ProgressText.Read(entry?.Status ?? row?.Status),
                folder?.Stubs.Count > 0 ? known : Math.Max(known, entry?.SessionCount ?? 0),
                completed.Count,
                entry,
                folder
            ),
        ];
    }
}
