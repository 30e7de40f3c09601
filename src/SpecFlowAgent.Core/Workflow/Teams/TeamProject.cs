using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Repository.Claims;
using SpecFlowAgent.Core.Repository.Worktrees;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>What the commands for claims, worktrees and landing need of a project in team mode.</summary>
internal sealed class TeamProject
{
    private TeamProject(ProjectStore store, TeamSettings settings)
    {
        Store = store;
        Settings = settings;
        Branches = new Branches(store.Root, store.Context);
        Claims = new ClaimRefs(store.Root, store.Context, settings);
        Worktrees = new WorktreeSet(store.Root, store.Context);
    }

    public ProjectStore Store { get; }

    public TeamSettings Settings { get; }

    public Branches Branches { get; }

    public ClaimRefs Claims { get; }

    public WorktreeSet Worktrees { get; }

    public string DefaultBranch => field ??= Branches.Default(Settings);

    /// <summary>Null for a project of one person, or without git.</summary>
    public static TeamProject? Find(ProjectStore store)
    {
        var files = store.OpenFiles();
        if (!TeamView.IsTeam(files) || !store.OpenWorkTree().Git.IsRepository)
        {
            return null;
        }

        return new TeamProject(store, new ProjectConfig(files.Read(store.Root.SpecPath("config.json"))).Team);
    }

    /// <param name="store">The project.</param>
    /// <param name="need">What needs a team, as the start of a sentence.</param>
    public static TeamProject Require(ProjectStore store, string need)
    {
        store.OpenWorkTree().Git.RequireRepository($"{need} needs git", "work on one session at a time");
        return Find(store)
            ?? throw SpecException.Refused(
                "no-team",
                $"{need} needs team mode.",
                "Run `spec init --team`, and commit what it writes."
            );
    }

    public static string BranchFor(SessionId id) => $"spec/{id}";

    /// <summary>The commit that the default branch is at now.</summary>
    public string RequireDefaultTip() =>
        Store.OpenWorkTree().Git.ResolveCommit(Branches.HeadsPrefix + DefaultBranch)
        ?? throw SpecException.Refused(
            "no-default-branch",
            $"There is no local branch '{DefaultBranch}' with a commit.",
            "Check it out or commit on it, or set \"default_branch\" in config.json."
        );

    public ProjectStore StoreIn(string worktree)
    {
        var root = Worktrees.ProjectIn(worktree);
        return new ProjectStore(Store.Context with { Directory = root.Directory }, root);
    }

    /// <summary>Makes a fresh worktree ready for the gates.</summary>
    public void SetUp(ProjectStore worktree)
    {
        if (Settings.WorktreeSetup is not { } command)
        {
            return;
        }

        var run = new GateRunner(worktree.Root, worktree.Context).Run(
            new Gate("worktree-setup", command) { Tests = false }
        );
        if (!run.Passed)
        {
            throw SpecException.Refused(
                "setup-failed",
                $"\"worktree_setup\" failed in {worktree.Root.Directory} ({run.Summary}).\n{run.Explanation}".TrimEnd(),
                "Mend it in config.json, then run the command again."
            );
        }
    }
}
