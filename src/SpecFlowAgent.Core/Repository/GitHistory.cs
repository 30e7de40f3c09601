using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository;

/// <summary>What git's history says of merges. Paths are relative to the project.</summary>
internal sealed class GitHistory(ProjectRoot root, RunContext context)
{
    private readonly GitProcess git = new(context, root.Directory);

    public bool IsAncestor(string commit, string of) => git.Ask("merge-base", "--is-ancestor", commit, of) is not null;

    public string? MergeBase(string first, string second) => git.Ask("merge-base", first, second);

    /// <summary>The files outside the spec folder that differ between two commits.</summary>
    public List<string> CodeChanges(string from, string to) =>
        git.ReadEntries("diff", "--name-only", "-z", "--no-renames", "--relative", "--end-of-options", from, to, "--")
            .FindAll(path => !root.IsInSpecDir(path));

    /// <summary>Each merge in the checked-out history that a commit does not have, with its parents after it.</summary>
    public List<string[]> MergesSince(string commit) =>
        [
            .. Lines(git.Read("rev-list", "--merges", "--parents", $"{commit}..HEAD", "--"))
                .Select(line => line.Split(' ')),
        ];

    /// <summary>The commit before the last one that added to a file; null if there is none.</summary>
    public string? ParentOfLastChange(string path)
    {
        var parents = git.Read("log", "-1", "--no-show-signature", "--format=%P", "HEAD", "--", path).Trim();
        return parents.Length == 0 ? null : parents.Split(' ')[0];
    }

    /// <summary>The latest commits that were made on the checked-out branch itself, and not merged into it.</summary>
    public string[] FirstParents() => Lines(git.Read("rev-list", "--first-parent", "--max-count=1000", "HEAD", "--"));

    /// <summary>How this checkout's HEAD has moved, oldest first. It needs a commit.</summary>
    public List<HeadMove> Moves()
    {
        var lines = Lines(git.Read("log", "--walk-reflogs", "--no-show-signature", "--format=%H %gs", "HEAD", "--"));
        return
        [
            .. lines.Select(line => line.Split(' ', 2)).Select(parts => new HeadMove(parts[0], parts[^1])).Reverse(),
        ];
    }

    private static string[] Lines(string output) =>
        output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
