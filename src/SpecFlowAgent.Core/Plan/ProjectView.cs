using System.Collections.Concurrent;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>
/// A project's plan, read through a <see cref="FileStore"/>: <c>state.json</c> at once, the rest on first use.
/// It keeps what it has read, so call <see cref="Reload"/> after staging an edit that you need to see.
/// </summary>
/// <remarks>
/// This is not a snapshot. A part first used after an edit shows that edit, and a part used before it does not, so an
/// old view can mix the two. A <see cref="Session"/> keeps nothing: its documents always show the staged edits.
/// </remarks>
internal sealed class ProjectView
{
    /// <summary>The code of the error when <c>state.json</c> is missing.</summary>
    public const string NoStateCode = "no-state";

    private readonly ConcurrentDictionary<int, List<Stub>> unwrittenByPhase = new();
    private readonly ConcurrentDictionary<int, HashSet<SessionPlace>> completedPlacesByPhase = new();
    private readonly ConcurrentDictionary<int, PhaseFolder?> foldersByPhase = new();
    private bool? hasUnfoldedBooks;

    public ProjectView(FileStore files)
    {
        Files = files;
        State = ReadState();
        Completed = [.. State.Completed.Select(SessionId.Parse).OfType<SessionId>().Distinct()];
    }

    public FileStore Files { get; }

    public ProjectRoot Root => Files.Root;

    public string StatePath => Root.SpecPath("state.json");

    public string ConfigPath => Root.SpecPath("config.json");

    public string PrdPath => Root.SpecPath("PRD/PRD.md");

    public ProjectState State { get; }

    public ProjectConfig Config => field ??= new ProjectConfig(Files.Read(ConfigPath));

    /// <summary>The product requirements document; null if there is none.</summary>
    public MarkdownFile? Prd => field ??= MarkdownFile.Read(Files, PrdPath);

    /// <summary>The completed sessions, in the order they were completed.</summary>
    public List<SessionId> Completed { get; }

    /// <summary>The session that <c>state.json</c> names as current. Its folder may be missing.</summary>
    public Session? Current => State.CurrentSession is { } id ? SessionAt(id) : null;

    /// <summary>Every quick task, ended ones too.</summary>
    public List<QuickTrack> QuickTracks => field ??= QuickTrack.ReadAll(Files);

    /// <summary>The quick tasks in progress.</summary>
    public List<QuickTrack> ActiveQuickTracks => QuickTracks.FindAll(track => track.IsActive);

    /// <summary>Whether a team's entries say more than its Markdown, whose statuses and rows then lag behind.</summary>
    public bool HasUnfoldedBooks => hasUnfoldedBooks ??= Files.DefersBooks && TeamEntries.Exist(Files);

    /// <summary>Reads the claims of a team that hold, on other work than this branch's.</summary>
    public Lazy<List<SessionClaim>> OthersClaims { get; init; } = new([]);

    /// <summary>Those whose sessions are not complete here.</summary>
    public List<SessionClaim> HeldByOthers =>
        field ??= OthersClaims.Value.FindAll(claim =>
            SessionId.Parse(claim.Session) is { } id && !IsSlotCompleted(id) && id != Current?.Id
        );

    /// <summary>The name of the quick task that the command is about, if it was given one.</summary>
    public string? ChosenQuickName { get; init; }

    /// <summary>
    /// All that is in progress, and so shares the work tree: the current session and the quick tasks.
    /// </summary>
    public List<Session> OpenWork => field ??= FindOpenWork();

    /// <summary>Every session folder, archived ones too. A session's latest attempt comes last.</summary>
    public List<Session> Sessions => field ??= ReadSessions();

    /// <summary>The completed sessions' folders in order, then the unfinished. Abandoned ones are left out.</summary>
    public List<Session> LiveSessions => field ??= FindLiveSessions();

    /// <summary>The phase folders under <c>PRD</c>.</summary>
    public List<PhaseFolder> OpenPhaseFolders => field ??= ReadOpenFolders();

    public List<Phase> Phases => field ??= PhaseReader.ReadAll(this);

    /// <summary>The stubs that the plan in force has on the disk, in order.</summary>
    public List<Stub> Stubs => field ??= [.. Phases.SelectMany(phase => phase.Folder?.Stubs ?? [])];

    /// <summary>Those, and the unwritten ones of the sessions that only a tracker or a count knows.</summary>
    public List<Stub> AllStubs => field ??= [.. Phases.SelectMany(phase => AllStubsOf(phase.Number))];

    /// <summary>The phase folders in the archive, the latest copies first.</summary>
    private List<PhaseFolder> ArchivedFolders => field ??= ReadArchivedFolders();

    private HashSet<string> DroppedStubs => field ??= [.. Files.FilesIn(Root.SpecPath("archive/dropped"))];

    private ILookup<(int, int, char), SessionId> CompletedBySlot => field ??= Completed.ToLookup(id => id.Slot);

    private ILookup<string, Session> SessionsById => field ??= Sessions.ToLookup(session => session.Id.Text);

    /// <summary>A new view of the same store, which sees every edit staged so far.</summary>
    public ProjectView Reload() => new(Files) { ChosenQuickName = ChosenQuickName, OthersClaims = OthersClaims };

    /// <summary>A quick task that is known to exist.</summary>
    public QuickTrack QuickTrackNamed(string name) => QuickTracks.Single(track => track.Name == name);

    public bool IsCompleted(SessionId id) => CompletedBySlot[id.Slot].Contains(id);

    /// <summary>Whether a session with this number is complete under any name, as Apex matches a stub.</summary>
    /// <remarks>Of two stubs with one number, only the one that was worked on is.</remarks>
    public bool IsSlotCompleted(SessionId id)
    {
        if (IsCompleted(id))
        {
            return true;
        }

        if (FindPhaseFolder(id.Phase) is not { HasAmbiguousNumbers: true })
        {
            return CompletedBySlot[id.Slot].Any(done => !WasDropped(done));
        }

        var places = completedPlacesByPhase.GetOrAdd(id.Phase, phase =>
            [.. Completed.Where(done => done.Phase == phase).Select(PlaceOf)]
        );
        return places.Contains(PlaceOf(id));
    }

    /// <summary>The same for all ids that mean one session of the plan.</summary>
    public SessionPlace PlaceOf(SessionId id)
    {
        if (WasDropped(id))
        {
            return new SessionPlace(id.Slot, id.Name);
        }

        if (FindPhaseFolder(id.Phase) is { HasAmbiguousNumbers: true } folder && folder.FindStub(id) is { } stub)
        {
            return new SessionPlace(stub.FileId.Slot, stub.FileId.Name);
        }

        return new SessionPlace(id.Slot, Name: null);
    }

    /// <summary>Null unless someone else has the session.</summary>
    public SessionClaim? ClaimOn(SessionId id) =>
        HeldByOthers.Find(claim =>
            SessionId.Parse(claim.Session) is { } claimed && claimed.Name == id.Name && PlaceOf(claimed) == PlaceOf(id)
        );

    public Progress ProgressOf(SessionId id)
    {
        if (IsSlotCompleted(id))
        {
            return Progress.Complete;
        }

        var isCurrent = State.CurrentSession is { } current && PlaceOf(current) == PlaceOf(id);
        return isCurrent ? Progress.InProgress : Progress.NotStarted;
    }

    public string DroppedStubPath(SessionId id) => Root.SpecPath($"archive/dropped/{id}.md");

    /// <summary>The folder under <c>specs</c> that a session has or would have.</summary>
    public Session SessionAt(SessionId id) => new(Files, id, Root.SpecPath($"specs/{id}"));

    /// <summary>The session's folder; of several attempts, the latest.</summary>
    public Session? FindSession(SessionId id) => SessionsById[id.Text].LastOrDefault();

    public PhaseFolder? FindPhaseFolder(int number) =>
        foldersByPhase.GetOrAdd(number, _ =>
            OpenPhaseFolders.Find(folder => folder.Number == number) ?? FindArchivedFolder(number)
        );

    /// <summary>It counts only if it belongs to this plan: an abandoned one may have used the same number.</summary>
    public PhaseFolder? FindArchivedFolder(int number) =>
        ArchivedFolders.Find(folder => folder.Number == number && HasCompletedStub(folder));

    /// <summary>A phase's stubs in the order of their numbers, written or not.</summary>
    public List<Stub> AllStubsOf(int phase)
    {
        var written = FindPhaseFolder(phase)?.Stubs ?? [];
        return [.. written.Concat(UnwrittenStubsOf(phase)).OrderBy(stub => stub.FileId.Slot)];
    }

    public List<Stub> UnwrittenStubsOf(int phase) =>
        unwrittenByPhase.GetOrAdd(phase, _ => UnwrittenStubs.Of(this, phase));

    /// <summary>The stub with this id, or else the first with the same number. It may be unwritten.</summary>
    public Stub? FindStub(SessionId id)
    {
        return FindPhaseFolder(id.Phase)?.FindStub(id)
            ?? UnwrittenStubsOf(id.Phase).Find(stub => stub.FileId.Slot == id.Slot);
    }

    /// <summary>The packages that a session's spec names, or else those of its stub.</summary>
    public PackageScope PackageScopeOf(Session session)
    {
        var fromSpec = PackageScope.Read(session.ReadSpec());
        if (fromSpec != PackageScope.None)
        {
            return fromSpec;
        }

        return FindStub(session.Id)?.PackageScope ?? PackageScope.None;
    }

    /// <summary>A title as it goes into a Markdown file.</summary>
    public string FormatTitle(string text)
    {
        var title = Config.WantsAscii ? AsciiText.Transliterate(text) : text;
        return Words.ToSingleLine(title);
    }

    /// <summary>A sentence as it goes into a Markdown file: respelled only where that keeps its meaning.</summary>
    public string FormatProse(string text)
    {
        var line = Words.ToSingleLine(text);
        return Config.WantsAscii ? AsciiText.Respell(line) : line;
    }

    /// <summary>One branch may complete a session that another drops, and whose number it gives to a new one.</summary>
    public bool WasDropped(SessionId id) =>
        DroppedStubs.Count > 0
        && DroppedStubs.Contains(DroppedStubPath(id))
        && FindPhaseFolder(id.Phase)?.Stubs.Exists(stub => stub.Id == id) != true;

    private ProjectState ReadState()
    {
        if (Files.Read(StatePath) is not { } text)
        {
            throw SpecException.Unreadable(
                NoStateCode,
                "The file is missing.",
                "Restore it from git, or run `spec init` to start a new one.",
                StatePath
            );
        }

        return new ProjectState(text);
    }

    private List<Session> ReadSessions()
    {
        List<Session> sessions =
        [
            .. Session.In(Files, Root.SpecPath("specs"), isArchived: false),
            .. Session.In(Files, Root.SpecPath("archive/sessions"), isArchived: true),
            .. Session.In(Files, Root.SpecPath("archive/specs"), isArchived: true),
            .. Session
                .In(Files, Root.SpecPath("archive/abandoned"), isArchived: true)
                .Select(attempt => attempt with { Copy = 0 }),
        ];
        return sessions
            .OrderBy(session => session.Id.Slot)
            .ThenBy(session => session.Id.Text, StringComparer.Ordinal)
            .ThenBy(session => !session.IsArchived)
            .ThenBy(session => session.Copy)
            .ToList();
    }

    private List<Session> FindOpenWork()
    {
        var quickTasks = ActiveQuickTracks.ConvertAll(track => track.AsSession(Files));
        return Current is { } session ? [session, .. quickTasks] : quickTasks;
    }

    private List<Session> FindLiveSessions()
    {
        var completed = Completed.Select(FindSession).OfType<Session>();
        var notArchived = Sessions.Where(session => !session.IsArchived);
        return [.. completed.Union(notArchived)];
    }

    private List<PhaseFolder> ReadOpenFolders()
    {
        var folders = PhaseFolder.In(Files, Root.SpecPath("PRD"), isArchived: false);
        return [.. folders.Where(folder => !IsOnlyKept(folder.Path)).OrderBy(folder => folder.Number)];
    }

    private bool IsOnlyKept(string folder) =>
        Files.Exists($"{folder}/{PhaseFolder.KeepFileName}") && Files.FilesUnder(folder).Count == 1;

    private List<PhaseFolder> ReadArchivedFolders()
    {
        var folders = PhaseFolder.In(Files, Root.SpecPath("archive/phases"), isArchived: true);
        return [.. folders.OrderByDescending(folder => folder.Copy)];
    }

    private bool HasCompletedStub(PhaseFolder folder) => folder.Stubs.Exists(stub => IsCompleted(stub.Id));
}
