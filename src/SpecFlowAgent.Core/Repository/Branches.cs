using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository;

/// <summary>Which branch is checked out, and which one work lands on.</summary>
internal sealed class Branches(ProjectRoot root, RunContext context)
{
    public const string HeadsPrefix = "refs/heads/";

    private readonly GitProcess process = new(context, root.Directory);
    private readonly Git git = new(root, context);

    public bool IsRepository => git.IsRepository;

    /// <summary>Null outside a repository, and for a detached HEAD.</summary>
    public string? Current =>
        field ??= IsRepository ? process.Ask("symbolic-ref", "-q", "HEAD")?[HeadsPrefix.Length..] : null;

    /// <summary>
    /// The local branch that work is merged into. Where none of the usual names exists, the current one.
    /// </summary>
    public string Default(TeamSettings settings)
    {
        if (settings.DefaultBranch is not null || !IsRepository)
        {
            return settings.DefaultBranch ?? "";
        }

        var ofRemote = process.Ask("symbolic-ref", "-q", "refs/remotes/origin/HEAD")?["refs/remotes/origin/".Length..];
        string?[] usual = [ofRemote, "main", "master", "trunk", process.Ask("config", "init.defaultBranch")];
        return usual.OfType<string>().FirstOrDefault(Exists) ?? Current ?? "main";
    }

    public Checkout ThisCheckout()
    {
        var name = IsRepository ? process.Ask("config", "user.name") ?? process.Ask("config", "user.email") : null;
        return new Checkout(name ?? "someone", Checkout.IdOf(root.Directory), Current ?? "");
    }

    /// <summary>The full names of the local and remote branches that a commit does not contain.</summary>
    public List<string> NotMergedInto(string commit) =>
        [
            .. process
                .Read("for-each-ref", "--format=%(refname)", $"--no-merged={commit}", "refs/heads", "refs/remotes")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries),
        ];

    /// <summary>The files in a folder that a branch has added or deleted since it left a commit.</summary>
    /// <param name="commit">The default branch's.</param>
    /// <param name="branch">The other.</param>
    /// <param name="filter">A for added, D for deleted.</param>
    public List<string> FilesOf(string commit, string branch, char filter)
    {
        if (process.Ask("merge-base", commit, branch) is not { } fork)
        {
            return [];
        }

        var renames = filter == 'D' ? "--find-renames" : "--no-renames";
        return process.ReadEntries(
            "diff",
            "--name-only",
            "-z",
            renames,
            "--relative",
            $"--diff-filter={filter}",
            fork,
            branch,
            "--"
        );
    }

    /// <summary>Whether a file was ever in the history of a commit.</summary>
    public bool EverHad(string commit, string path) =>
        process.Read("rev-list", "--max-count=1", "--full-history", commit, "--", path).Length > 0;

    private bool Exists(string name) =>
        (git.ResolveCommit(HeadsPrefix + name) ?? git.ResolveCommit($"refs/remotes/origin/{name}")) is not null;
}
