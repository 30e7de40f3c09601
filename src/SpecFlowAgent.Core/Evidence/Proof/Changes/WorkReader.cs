using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>Finds the base, and reads what differs from it.</summary>
internal sealed class WorkReader(ProjectRoot root, RunContext context)
{
    private const string NameTheBase = "Name the commit before the work, as in `spec prove --base HEAD~1`.";

    private readonly WorkTree tree = new(root, context);

    /// <summary>The work since the checked-out branch left a reference, by default the default branch.</summary>
    public Work Since(string? reference)
    {
        RequireGit();
        var name = reference ?? tree.Git.DefaultBranch() ?? throw NoBase("There is no default branch to compare with.");
        var commit = tree.Git.ResolveCommit(name) ?? throw NoBase($"Git does not know the commit '{name}'.");
        var forkPoint = tree.Git.MergeBase(commit);
        if (forkPoint is null && reference is null)
        {
            throw NoBase($"This checkout shares no history with {name}; it may be a shallow clone.");
        }

        return SinceCommit(forkPoint ?? commit);
    }

    /// <summary>The work since a session or a quick task began.</summary>
    /// <param name="session">The session.</param>
    /// <param name="readyCommit">Where its plan was made, for a checkout in which it was not started.</param>
    public Work OfSession(SessionId session, string? readyCommit)
    {
        RequireGit();
        if (
            new MergedInWork(root, tree, session).LoadBaseline() is { } baseline
            && SinceBaseline(session, baseline) is { } work
        )
        {
            return work;
        }

        var known = readyCommit is null ? null : tree.Git.ResolveCommit(readyCommit);
        return known is null ? Since(reference: null) with { IsBaseGuessed = true } : SinceCommit(known);
    }

    /// <summary>The files that differ from the last commit; none before the first.</summary>
    public List<ChangedFile> Uncommitted() => tree.Git.Head is { } head ? ChangedSince(head) : [];

    private static SpecException NoBase(string cause) => new(ExitCode.BadInput, ProofCodes.NoBase, cause, NameTheBase);

    private void RequireGit()
    {
        if (!tree.Git.IsRepository)
        {
            throw new SpecException(
                ExitCode.BadInput,
                ProofCodes.NoBase,
                "A proof needs git, and this folder is not in a repository.",
                "Run `git init` and commit the code as it was before the work; "
                    + "then name that commit with `spec prove --base`."
            );
        }
    }

    private Work SinceCommit(string commit)
    {
        var committedAt = tree.Git.CommitTime(commit).UtcDateTime;
        var ignored = IgnoredSource.Find(root, tree.Git);
        var created = ignored.FindAll(path => File.GetLastWriteTimeUtc(root.FullPath(path)) >= committedAt);
        return new Work(commit, ChangedSince(commit), created);
    }

    private List<ChangedFile> ChangedSince(string commit)
    {
        var paths = tree.ChangedSince(commit);
        return Compare(paths, new CommittedFiles(root, context).Read(commit, paths));
    }

    /// <summary>Null if some file's old contents are no longer to be had.</summary>
    private Work? SinceBaseline(SessionId session, Baseline baseline)
    {
        var paths = WorkTree.Differences(baseline.Files, tree.Hashes());
        var existed = paths.FindAll(baseline.Files.ContainsKey);
        var before = new BaseFiles(root, context, session).Read(baseline, existed);
        if (baseline.Ignored is null || before.Count < existed.Count)
        {
            return null;
        }

        // A file that git has come to ignore since is still there.
        var created = IgnoredSource.Find(root, tree.Git).Except(baseline.Ignored).Except(baseline.Files.Keys);
        return new Work(baseline.Commit ?? "the start of the session", Compare(paths, before), [.. created]);
    }

    private List<ChangedFile> Compare(List<string> paths, Dictionary<string, FileVersion> before)
    {
        var roles = new FileRoles(new FileStore(root));
        var files = paths.ConvertAll(path => new ChangedFile(
            path,
            roles.Of(path),
            before.GetValueOrDefault(path),
            FileVersion.Read(root.FullPath(path), path)
        ));
        return files.FindAll(file => !(file.Before?.HasSameBytes(file.After) ?? file.After is null));
    }
}
