using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>
/// Merges a branch into a scratch worktree of the default branch, checks the result and folds its books.
/// </summary>
internal sealed class TrialMerge(TeamProject team, ProjectStore scratch, FinishedBranch branch)
{
    private readonly GitProcess git = new(scratch.Context, scratch.Root.Directory);

    public List<GateResult> Gates { get; private set; } = [];

    public List<string> Remarks { get; } = [];

    private string Retry => $"`spec session land {branch.Sessions[0]}`";

    private string Untouched => $"{team.DefaultBranch} is as it was, and the work is still on {branch.Name}.";

    public bool IsComplete(SessionId id) => scratch.Read().IsSlotCompleted(id);

    /// <returns>The commit that the default branch may move to.</returns>
    public string Run()
    {
        // A branch must not get in by taking a gate out.
        var before = scratch.Read();
        var gatesBefore = before.Config.Gates ?? [];
        var underWayBefore = UnderWay(before);
        Merge();
        RequireFinished(underWayBefore);
        team.SetUp(scratch);

        var gates = new MergedGates(scratch);
        gates.Run(gatesBefore);
        Gates = gates.Results.ConvertAll(gate => gate with { Log = null });
        RequirePassed(gates.Failures);
        if (Gates.Count == 0)
        {
            Remarks.Add("Warning: there is no gate, so nothing was built or tested.");
        }

        var folded = TeamFold.Write(scratch, gates);
        Remarks.AddRange(folded.Result.Remarks);
        CommitBooks([.. folded.Changes.Select(change => change.Path)]);
        return git.Read("rev-parse", "HEAD").Trim();
    }

    private static List<string?> UnderWay(ProjectView project) =>
        TeamView.FindUnderWay(project, TeamEntries.ReadAll(project.Files)).ConvertAll(entry => entry.Session);

    private void Merge()
    {
        var message = $"Merge branch '{branch.Name}'\n\nLand {string.Join(", ", branch.Sessions)}";
        var result = git.RunPlain(
            ["merge", "--quiet", "--no-ff", "--no-squash", "--commit", "--no-edit", "-m", message, branch.Commit],
            input: ""
        );
        if (result is ProcessResult.Succeeded)
        {
            return;
        }

        var conflicts = git.ReadEntries("diff", "--name-only", "-z", "--diff-filter=U");
        if (conflicts.Count == 0)
        {
            throw Refuse(
                "landing-failed",
                $"Git did not merge:\n{GitProcess.DescribeFailure(result)}\n",
                $"Mend what git reports, then run {Retry}."
            );
        }

        throw Refuse(
            "merge-conflict",
            $"{branch.Name} conflicts with {team.DefaultBranch} in {Words.CommaList(conflicts)}.",
            $"On that branch, run `git merge {team.DefaultBranch}`, resolve the conflicts and commit. Then run {Retry}."
        );
    }

    private void RequireFinished(List<string?> underWayBefore)
    {
        var project = scratch.Read();
        var unfinished = UnderWay(project)
            .Except(underWayBefore)
            .Concat(branch.Sessions.Where(id => !project.IsSlotCompleted(id)).Select(id => id.Text));
        if (unfinished.FirstOrDefault() is { } open)
        {
            throw Refuse(
                "session-in-progress",
                $"{branch.Name} also holds {open}, which is not complete.",
                $"Finish it there with `spec session complete --commit`, then run {Retry}."
            );
        }

        var findings = CheckResult.Collector(project.Files, scratch.Context).Run();
        if (
            findings.Find(finding =>
                finding is { Severity: Severity.Error, Session: { } id } && branch.Sessions.Contains(id)
            ) is
            { } error
        )
        {
            throw Refuse("not-validated", error.ToString(), $"On that branch: {error.Fix}");
        }
    }

    private void RequirePassed(List<GateResult> failures)
    {
        if (failures is not [var first, ..])
        {
            return;
        }

        var setup = team.Settings.WorktreeSetup is null
            ? " If a fresh checkout needs packages installed, set \"worktree_setup\" in config.json."
            : "";
        throw Refuse(
            FindingCodes.MergedGatesFailed,
            $"The gate '{first.Name}' fails on the merged tree: {first.Detail}\n",
            $"On that branch, run `git merge {team.DefaultBranch}` and `spec session reopen {branch.Sessions[^1]}`. "
                + $"Mend it, validate and complete it, then run {Retry}.{setup}"
        );
    }

    private void CommitBooks(List<string> paths)
    {
        var style = new CommitStyle(scratch.OpenWorkTree().Git.RecentSubjects(CommitStyle.SampleSize));
        var subject = style.Format("Fold the books", scope: null, type: "chore");
        var message = $"{subject}\n\nAfter {string.Join(", ", branch.Sessions)}";
        new GitCommitter(scratch.Root, scratch.Context, Retry.Trim('`')).Commit(paths, message);
    }

    private SpecException Refuse(string code, string cause, string fix) =>
        SpecException.Refused(code, cause.EndsWith('\n') ? cause + Untouched : $"{cause} {Untouched}", fix);
}
