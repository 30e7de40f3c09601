using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>
/// Adds to a session's baseline what a merge, a pull or a rebase has brought in, since that is others' work.
/// </summary>
internal sealed class MergedInWork(ProjectRoot root, WorkTree tree, SessionId session)
{
    /// <summary>Null if the session was not started in this checkout.</summary>
    public Baseline? LoadBaseline()
    {
        var baseline = Baseline.Load(root, session);
        if (
            baseline is not { Moves: { } start, Commit: { } previous }
            || tree.Git.Head is not { } head
            || head == baseline.SeenHead
        )
        {
            return baseline;
        }

        foreach (var tip in FindTips(start, head))
        {
            if (tree.Git.ResolveCommit(previous) is not null && tree.History.MergeBase(previous, tip) is { } fork)
            {
                baseline = Include(baseline, fork, tip);
                previous = tip;
            }
        }

        baseline = baseline with { SeenHead = head };
        baseline.Save(root, session);
        return baseline;
    }

    private static int CountRunningTests(string path, FileVersion? file) =>
        TestPatterns.FilePath().IsMatch(path)
            ? new TestSourceFile(path, file?.Text ?? "").Tests.Count(test => !test.IsSkipped)
            : 0;

    private static string? HashOf(FileVersion? file) => file is null ? null : Hash.Sha256(file.Bytes);

    /// <summary>A branch that holds one of the session's own commits is its own work, merged back.</summary>
    private List<string> FindTips(int start, string head)
    {
        var moves = tree.History.Moves().Skip(start).ToList();
        var own = moves.FindAll(move => move.IsOwnCommit);
        var tips = moves
            .Select(move => move.BroughtIn)
            .OfType<string>()
            .Select(tree.Git.ResolveCommit)
            .OfType<string>();
        return
        [
            .. tips.Where(tip => tree.History.IsAncestor(tip, head) && !own.Exists(move => IsOwnWorkIn(move, tip))),
        ];
    }

    private bool IsOwnWorkIn(HeadMove move, string tip) =>
        tree.History.IsAncestor(move.Commit, tip) && !WasMadeElsewhere(move);

    /// <summary>A commit of another branch, which lacks the session's folder, is not the session's.</summary>
    private bool WasMadeElsewhere(HeadMove move)
    {
        var tasks = root.SpecPath($"specs/{session}/tasks.md");
        return !session.IsQuickTask
            && tree.Git.Has("HEAD", tasks)
            && !tree.Git.Has(move.Commit, tasks)
            && !IsOnThisBranch(move);
    }

    private bool IsOnThisBranch(HeadMove move) => tree.History.FirstParents().Contains(move.Commit);

    private Baseline Include(Baseline baseline, string fork, string tip)
    {
        var paths = tree.History.CodeChanges(fork, tip).FindAll(tree.IsOwnFile);
        var before = tree.Committed.Read(fork, paths);
        var after = tree.Committed.Read(tip, paths);
        var hashes = new Dictionary<string, string>(baseline.Files);
        var marked = new Dictionary<string, List<string>>(baseline.Marked);
        var lostTests = 0;

        // Where the base already differed from what they started from, there is no telling whose a change is.
        foreach (
            var path in paths.Where(path => HashOf(before.GetValueOrDefault(path)) == hashes.GetValueOrDefault(path))
        )
        {
            var file = after.GetValueOrDefault(path);
            hashes.Remove(path);
            if (file is not null)
            {
                hashes[path] = BaseFiles.Save(root, session, file);
            }

            marked[path] = MarkedLine.KeysIn(path, file?.Text ?? "");
            lostTests += Math.Max(
                0,
                CountRunningTests(path, before.GetValueOrDefault(path)) - CountRunningTests(path, file)
            );
        }

        return baseline with
        {
            Files = hashes,
            Marked = marked,
            TestsLostInMerges = baseline.TestsLostInMerges + lostTests,
        };
    }
}
