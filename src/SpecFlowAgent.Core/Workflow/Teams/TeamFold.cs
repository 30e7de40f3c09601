using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>The part of <c>spec check --fix</c> that folds a team's books.</summary>
internal static class TeamFold
{
    public const string Label = "spec check --fix";

    /// <summary>Null where there is nothing to fold, or this is not the place for it.</summary>
    public static WriteResult<FoldResult>? RunIfOnDefaultBranch(ProjectStore store)
    {
        if (ReadIfOnDefaultBranch(store) is not { } project)
        {
            return null;
        }

        MergedGates? gates = null;
        if (!store.Context.DryRun && HasUncheckedWork(store, project))
        {
            gates = new MergedGates(store);
            gates.Run(more: []);
        }

        return gates is not null || project.HasUnfoldedBooks ? Write(store, gates) : null;
    }

    /// <param name="store">The project.</param>
    /// <param name="gates">Null if none had to run.</param>
    public static WriteResult<FoldResult> Write(ProjectStore store, MergedGates? gates) =>
        new Transaction(store.Root, store.Context).Run(Label, files =>
        {
            var folding = new BookFolding(files, store.Context);
            var count = folding.Stage();
            gates?.StageReceipt(files);
            List<string> remarks =
                count == 0 ? [] : [$"Folded {Words.Quantity(count, "change")} into the team's books."];
            return new FoldResult(
                [.. remarks, .. folding.Remarks],
                (gates?.Failures ?? []).ConvertAll(gate => Describe(store, gate))
            );
        });

    /// <summary>
    /// What the last fold left to mend. Other branches are not told, since the cure comes through one.
    /// </summary>
    public static List<Finding> FindStanding(ProjectStore store)
    {
        var path = StandingOutcomes.MergedPath(store.Root);
        if (!store.OpenFiles().Exists(path) || ReadIfOnDefaultBranch(store) is not { } project)
        {
            return [];
        }

        var outcomes = new StandingOutcomes(project, store.OpenWorkTree());
        if (outcomes.IsMergedInConflict())
        {
            const string Message = "Two folds have met, and no gate has seen their work together.";
            return [new Finding(FindingCodes.MergedGatesFailed, path, Line: 1, Message, $"Run `{Label}`.")];
        }

        if (outcomes.ReadMerged()?.Result == Verdict.Fail)
        {
            const string Message = "A gate failed on the merged work at the last fold.";
            return
            [
                new Finding(FindingCodes.MergedGatesFailed, path, Line: 1, Message, $"Mend it, then run `{Label}`."),
            ];
        }

        return [];
    }

    private static ProjectView? ReadIfOnDefaultBranch(ProjectStore store)
    {
        if (!store.OpenBooksToCheck().DefersBooks)
        {
            return null;
        }

        var project = store.Read();
        var branches = new Branches(store.Root, store.Context);
        var isElsewhere = branches.IsRepository && branches.Current != branches.Default(project.Config.Team);
        return isElsewhere ? null : project;
    }

    /// <summary>Whether sessions were merged, or the gates last failed, or any merge has put their result in doubt.
    /// </summary>
    private static bool HasUncheckedWork(ProjectStore store, ProjectView project)
    {
        var outcomes = new StandingOutcomes(project, store.OpenWorkTree());
        return TeamEntries.ReadAll(project.Files).Exists(entry => entry.Kind == TeamEntryKind.Completed)
            || outcomes.IsMergedInConflict()
            || outcomes.ReadMerged()?.Result == Verdict.Fail
            || outcomes.Find() is null;
    }

    private static Finding Describe(ProjectStore store, GateResult gate) =>
        new(
            FindingCodes.MergedGatesFailed,
            StandingOutcomes.MergedPath(store.Root),
            Line: 1,
            $"The gate '{gate.Name}' fails on the merged work. {gate.Failures.FirstOrDefault()}".TrimEnd(),
            $"Read {gate.Log} and mend it, then run `{Label}` again."
        );
}
