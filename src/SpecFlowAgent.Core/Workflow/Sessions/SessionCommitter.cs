using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Commits a completed session's files and the plan's, and leaves the user's other changes alone.</summary>
internal static class SessionCommitter
{
    /// <summary>The files and folders, directly in the spec folder, that hold the plan.</summary>
    private static readonly string[] PlanEntries =
    [
        "PRD",
        "specs",
        "archive",
        "state.json",
        "config.json",
        "MEMORY.md",
        "BACKLOG.md",
        "KNOWLEDGE.md",
    ];

    /// <summary>Keeps the list until it is committed, so that a commit that a hook rejects can be retried.</summary>
    public static void SaveFileList(ProjectStore store, SessionId id, List<string> files) =>
        new LocalFiles(store.Root).Save(FileListName(id), files, EvidenceJsonContext.Default.ListString);

    /// <summary>Makes the commit. It runs outside the lock, since a git hook may call spec.</summary>
    /// <param name="store">The project.</param>
    /// <param name="id">The completed session.</param>
    /// <param name="staged">What completing it changed or, in a dry run, would change.</param>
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
        var session = project.FindSession(id) ?? project.SessionAt(id);
        var message = SessionCommitMessage.For(project, session, tree.Git, givenMessage);

        // A dry run has saved no list.
        var isPreview = store.Context.DryRun && staged.Count > 0;
        var sessionFiles = isPreview
            ? new SessionChanges(project, session, tree).ChangedPaths
            : LoadFileList(store, id);
        if (sessionFiles is null)
        {
            return new SessionCommit(Hash: null, message.Subject, Files: [], LeftOut: []);
        }

        var stagedPaths = staged.Select(change => change.Path).ToList();
        var uncommitted = UncommittedFiles(store, tree, stagedPaths);

        // With the folders above them, since git lists a submodule by its folder.
        var ownPaths = sessionFiles
            .Concat(stagedPaths)
            .Concat(SetupFiles.Load(store.Root))
            .SelectMany(ProjectPath.FoldersUpFrom)
            .ToHashSet();
        var wanted = uncommitted.FindAll(path => ownPaths.Contains(path.TrimEnd('/')) || IsPlanFile(store.Root, path));
        var heldBack = new CommitGuard(project.Files, tree.Git).FindHeldBack(wanted);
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
        new GitCommitter(store.Root, store.Context, retry: "spec session complete --commit").Commit(
            files,
            message.Text
        );
        SetupFiles.Forget(store.Root);
        new LocalFiles(store.Root).Delete(FileListName(id));
        return commit with { Hash = tree.Git.Head, RewrittenByHooks = code.FindChanged(files) };
    }

    private static void RequireUnchanged(SessionId id, List<string> changed)
    {
        if (changed.Count > 0)
        {
            throw SpecException.Refused(
                WaiverRequests.CodeChanged,
                $"Nothing was committed, since the code changed after completion: {Words.CommaList(changed)}.",
                $"Run `spec session reopen {id}`, `spec validate`, then `spec session complete --commit`."
            );
        }
    }

    private static List<string>? LoadFileList(ProjectStore store, SessionId id) =>
        new LocalFiles(store.Root).Load(FileListName(id), EvidenceJsonContext.Default.ListString);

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
