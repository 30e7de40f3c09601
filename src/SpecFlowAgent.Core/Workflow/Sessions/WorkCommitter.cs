using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Ownership;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>
/// Commits the files of a session or a quick task, and the plan's, and leaves the user's other changes alone.
/// </summary>
internal static class WorkCommitter
{
    /// <summary>The files and folders, directly in the spec folder, that hold the plan.</summary>
    private static readonly string[] PlanEntries =
    [
        "PRD",
        "specs",
        TeamEntries.FolderName,
        "archive",
        "state.json",
        "config.json",
        "MEMORY.md",
        "BACKLOG.md",
        "KNOWLEDGE.md",
    ];

    /// <summary>Refuses at once what would fail only after the books are written.</summary>
    public static void RequirePossible(ProjectStore store, CommitOptions options, string command)
    {
        if (options.Message is not null && !options.ShouldCommit)
        {
            throw SpecException.Usage("--message is the message of a commit.", "Add --commit, or leave it out.");
        }

        if (options.Message is not null)
        {
            UserInput.RequireLine(options.Message, "message");
        }

        if (options.ShouldCommit)
        {
            // If the project cannot be read either, that is the error to report.
            store.Read();
            store.OpenWorkTree().Git.RequireRepository("--commit needs git", $"run `{command}` without --commit");
        }
    }

    /// <summary>
    /// Notes the files of work that is being finished, for a commit that may come later or be retried.
    /// </summary>
    public static void Prepare(ProjectStore store, Session session, FreshPass pass, SessionChanges changes)
    {
        if (store.Context.DryRun)
        {
            return;
        }

        var staged = session.Files.Changes;
        List<string> files = [.. changes.OwnPaths, .. staged.Select(change => change.Path)];
        new LocalFiles(store.Root).Save(FileListName(session.Id), files, EvidenceJsonContext.Default.ListString);

        var code = new CompletedCode(store, session.Id);
        if (pass.Validation.Waivers?.Exists(waiver => waiver.Name == WaiverRequests.CodeChanged) == true)
        {
            code.Forget();
        }
        else
        {
            code.Remember(changes.Hashes, staged);
        }
    }

    /// <summary>The files of finished work; null once they are committed.</summary>
    public static List<string>? LoadFileList(ProjectStore store, SessionId id) =>
        new LocalFiles(store.Root).Load(FileListName(id), EvidenceJsonContext.Default.ListString);

    /// <summary>
    /// Whether finished work still waits for its commit, and its files have changed since it was checked.
    /// </summary>
    public static bool HasChangedSinceFinished(ProjectStore store, SessionId id) =>
        LoadFileList(store, id) is { } files
        && new CompletedCode(store, id).FindChanged(Uncommitted(store, files)).Count > 0;

    /// <summary>Makes the commit. It runs outside the lock, since a git hook may call spec.</summary>
    /// <param name="store">The project.</param>
    /// <param name="id">The completed session, or the quick task that is done.</param>
    /// <param name="staged">What finishing it changed or, in a dry run, would change.</param>
    /// <param name="givenMessage">Null to have one written.</param>
    public static SessionCommit Commit(
        ProjectStore store,
        SessionId id,
        IReadOnlyList<FileChange> staged,
        string? givenMessage = null
    )
    {
        var project = store.Read();
        var tree = store.OpenWorkTree();
        var session = FindWork(project, id);
        var message = SessionCommitMessage.For(project, session, tree.Git, givenMessage);

        // A dry run has saved no list.
        var isPreview = store.Context.DryRun && staged.Count > 0;
        var sessionFiles = isPreview ? new SessionChanges(project, session, tree).OwnPaths : LoadFileList(store, id);
        if (sessionFiles is null)
        {
            return new SessionCommit(Hash: null, message.Subject, Files: [], LeftOut: []);
        }

        var stagedPaths = staged.Select(change => change.Path).ToList();
        var uncommitted = UncommittedFiles(store, tree, stagedPaths);

        // The plan has the session's half-done work in it, so a quick task beside one leaves the plan to the session.
        var takesPlan = !id.IsQuickTask || project.Current is null;

        // With the folders above them, since git lists a submodule by its folder.
        var ownPaths = sessionFiles
            .Concat(stagedPaths)
            .Concat(takesPlan ? SetupFilesOfNoOne(project, session) : [])
            .SelectMany(ProjectPath.FoldersUpFrom)
            .ToHashSet();
        var wanted = uncommitted.FindAll(path =>
            ownPaths.Contains(path.TrimEnd('/'))
            || ProjectPath.IsIn(session.Path, path)
            || (takesPlan && IsPlanFile(store.Root, path))
        );
        var heldBack = new CommitGuard(project.Files, tree.Git).FindHeldBack(wanted);
        if (id.IsQuickTask && heldBack is [var first, ..])
        {
            throw SpecException.Refused(
                "commit-failed",
                $"Nothing was committed, since it would be only a part of the task. {first.Why}",
                $"Then run `{RetryCommand(id, givenMessage)}`.",
                first.Path
            );
        }

        var files = wanted.Except(heldBack.Select(held => held.Path)).ToList();
        var commit = new SessionCommit(Hash: null, message.Subject, files, LeftOut: [.. uncommitted.Except(files)])
        {
            HeldBack = heldBack,
        };
        if (store.Context.DryRun || files.Count == 0)
        {
            return commit;
        }

        var code = new CompletedCode(store, id);
        RequireUnchanged(id, code.FindChanged(files));
        new GitCommitter(store.Root, store.Context, RetryCommand(id, givenMessage)).Commit(files, message.Text);
        if (takesPlan)
        {
            SetupFiles.Forget(store.Root);
        }

        new LocalFiles(store.Root).Delete(FileListName(id));
        return commit with { Hash = tree.Git.Head, RewrittenByHooks = code.FindChanged(files) };
    }

    private static List<string> Uncommitted(ProjectStore store, List<string> files) =>
        [.. files.Intersect(store.OpenWorkTree().Git.Changed())];

    private static Session FindWork(ProjectView project, SessionId id)
    {
        if (id.IsQuickTask)
        {
            return project.QuickTrackNamed(id.Name).AsSession(project.Files);
        }

        return project.FindSession(id) ?? project.SessionAt(id);
    }

    private static IEnumerable<string> SetupFilesOfNoOne(ProjectView project, Session session)
    {
        var paths = SetupFiles.Load(project.Root);
        var taken = new FileOwners(project, session).FindNamedByOthers(paths);
        return paths.Except(taken.Select(overlap => overlap.Path));
    }

    private static string RetryCommand(SessionId id, string? givenMessage)
    {
        var command = id.IsQuickTask ? $"spec quick done {id.Name} --commit" : "spec session complete --commit";
        return givenMessage is null ? command : $"{command} --message TEXT";
    }

    private static void RequireUnchanged(SessionId id, List<string> changed)
    {
        if (changed.Count > 0)
        {
            throw SpecException.Refused(
                WaiverRequests.CodeChanged,
                $"Nothing was committed, since the code changed after completion: {Words.CommaList(changed)}.",
                id.IsQuickTask
                    ? $"Run `spec quick done {id.Name} --commit` again."
                    : $"Run `spec session reopen {id}`, `spec validate`, then `spec session complete --commit`."
            );
        }
    }

    private static string FileListName(SessionId id) => $"sessions/{id}/commit.json";

    private static List<string> UncommittedFiles(ProjectStore store, WorkTree tree, List<string> stagedPaths)
    {
        var paths = tree.Git.Changed().ToHashSet();
        if (store.Context.DryRun)
        {
            paths.UnionWith(stagedPaths);
        }

        return [.. paths.Where(path => !tree.IsBuildOutput(path)).Order(StringComparer.Ordinal)];
    }

    /// <summary>
    /// The plan is written before a session starts, and <c>state.json</c> means nothing without it, so it goes along
    /// however old it is.
    /// </summary>
    private static bool IsPlanFile(ProjectRoot root, string path)
    {
        if (!root.IsInSpecDir(path))
        {
            return false;
        }

        var pathInSpecDir = path[(root.SpecDir.Length + 1)..];
        var entry = pathInSpecDir.Split('/')[0];
        return PlanEntries.Contains(entry) || MemoryDocuments.MaxLines.ContainsKey(entry);
    }
}
