using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>A session's commit. <c>Hash</c> is null in a dry run, or when there was nothing to commit.</summary>
internal sealed record SessionCommit(string? Hash, string Subject, List<string> Files, List<string> LeftOut)
{
    /// <summary>Keeps the session's list of files until it is committed, so that a commit that a hook rejects can be tried again.</summary>
    public static void Remember(ProjectStore store, SessionId id, List<string> files) =>
        new LocalFiles(store.Root).Save(ListName(id), files, EvidenceJsonContext.Default.ListString);

    /// <summary>Commits the session's files and the books. It runs outside the lock, since a git hook may call spec.</summary>
    public static SessionCommit Make(ProjectStore store, SessionId id, IReadOnlyList<FileChange> staged)
    {
        var (project, tree, local) = (store.Read(), store.OpenWorkTree(), new LocalFiles(store.Root));
        var session = project.FindSession(id) ?? project.SessionAt(id);
        var packaging = project.PackageScopeOf(session);
        var scope =
            packaging.IsCrossCutting || packaging.Packages.Count == 0
                ? ""
                : $" ({string.Join(", ", packaging.Packages)})";
        var subject = $"Complete {id}{scope}: {project.FindStub(id)?.Title ?? id.Name}";
        var own =
            store.Context.DryRun && staged.Count > 0
                ? new SessionChanges(project, session, tree).Changed
                : local.Load(ListName(id), EvidenceJsonContext.Default.ListString);
        if (own is null)
        {
            return new(null, subject, [], []);
        }

        var dirty = tree
            .Git.Changed()
            .Union(store.Context.DryRun ? staged.Select(change => change.Path) : [])
            .Where(path => !tree.IsBuildOutput(path))
            .Order(StringComparer.Ordinal)
            .ToList();
        var ours = own.Concat(staged.Select(change => change.Path)).ToHashSet();
        var files = dirty.FindAll(path => ours.Contains(path) || IsOfTheBooks(store.Root, path));
        var commit = new SessionCommit(null, subject, files, [.. dirty.Except(files)]);
        if (store.Context.DryRun || files.Count == 0)
        {
            return commit;
        }

        tree.Git.Commit(files, subject, "spec session complete --commit");
        local.Delete(ListName(id));
        return commit with { Hash = tree.Git.Head };
    }

    private static string ListName(SessionId id) => $"sessions/{id}/commit.json";

    // The plan is written before a session starts, and state.json means nothing without it, so it goes along however old it is.
    private static bool IsOfTheBooks(ProjectRoot root, string path) =>
        root.InSpecDir(path)
        && path[(root.SpecDir.Length + 1)..].Split('/')[0] is var top
        && (
            top
                is "PRD"
                    or "specs"
                    or "archive"
                    or "state.json"
                    or "config.json"
                    or "MEMORY.md"
                    or "BACKLOG.md"
                    or "KNOWLEDGE.md"
            || MemoryDocuments.MaxLines.ContainsKey(top)
        );
}
