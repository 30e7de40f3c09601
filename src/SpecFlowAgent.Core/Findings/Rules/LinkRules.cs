using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks that <c>state.json</c>, the PRD and the folders point at each other.</summary>
internal static class LinkRules
{
    public static List<Finding> CheckState(ProjectView project) =>
        [
            .. CheckCurrentSession(project),
            .. CheckCurrentPhase(project),
            .. CheckCompletedFolders(project),
            .. CheckPhases(project),
            .. CheckPrdExists(project),
        ];

    /// <summary>A broken link that is only a warning, as most are.</summary>
    public static Finding Warning(string path, int line, string message, string fix) =>
        new(FindingCodes.BrokenLink, path, line, message, fix) { Severity = Severity.Warning };

    private static IEnumerable<Finding> CheckCurrentSession(ProjectView project)
    {
        if (project.Current is not { } current)
        {
            yield break;
        }

        var line = project.State.LineOf("current_session");
        if (project.IsCompleted(current.Id))
        {
            yield return Warning(
                project.StatePath,
                line,
                $"{current.Id} is both current and completed.",
                $"Run `spec session adopt {current.Id}` if it is finished, else `spec session reopen {current.Id}`."
            );
        }
        else if (!current.Exists)
        {
            yield return Warning(
                project.StatePath,
                line,
                $"The current session {current.Id} has no folder.",
                "Run `spec session start` to plan it, or `spec session abandon`."
            );
        }
    }

    private static IEnumerable<Finding> CheckCurrentPhase(ProjectView project)
    {
        var state = project.State;
        if (state.CurrentPhase is not { } number || state.Phases.Count == 0)
        {
            yield break;
        }

        if (!state.Phases.Exists(phase => phase.Number == number))
        {
            yield return Warning(
                project.StatePath,
                state.LineOf("current_phase"),
                $"The current phase {number} is not among the phases.",
                "Run `spec phase new` to plan it, or `spec session start` to go on with another."
            );
        }
    }

    private static IEnumerable<Finding> CheckCompletedFolders(ProjectView project)
    {
        foreach (var id in project.Completed)
        {
            // Apex users delete old folders, so only a session with receipts to lose is missed.
            if (!project.Config.IsAdopted(id) && project.FindSession(id) is null)
            {
                yield return new Finding(
                    FindingCodes.BrokenLink,
                    project.StatePath,
                    project.State.LineOf("completed_sessions"),
                    $"{id} is completed, but has no folder.",
                    $"Restore the folder from git, or run `spec session adopt {id}`."
                );
            }
        }
    }

    private static IEnumerable<Finding> CheckPhases(ProjectView project)
    {
        var prdTable = StatusTable.FindPhases(project.Prd);
        return project.Phases.SelectMany(phase => CheckPhase(project, phase, prdTable));
    }

    /// <summary>A phase that has stubs must be in <c>state.json</c> and in the PRD's table.</summary>
    private static IEnumerable<Finding> CheckPhase(ProjectView project, Phase phase, StatusTable? prdTable)
    {
        if (phase.Folder?.Stubs.FirstOrDefault() is not { } firstStub)
        {
            yield break;
        }

        if (phase.Entry is null)
        {
            yield return Warning(
                firstStub.Path,
                line: 1,
                $"Phase {phase.Number:00} has stubs, but is not in state.json.",
                "Run `spec session start`, which adds it."
            );
        }
        else if (!project.HasUnfoldedBooks && prdTable is not null && prdTable.FindRow(phase.Number) is null)
        {
            yield return Warning(
                project.PrdPath,
                prdTable.Table.HeaderLine,
                $"Phase {phase.Number:00} ({phase.Entry.Name}) has no row in the Phases table.",
                "Add its row."
            );
        }
    }

    private static IEnumerable<Finding> CheckPrdExists(ProjectView project)
    {
        if (project.Prd is null)
        {
            yield return Warning(
                project.PrdPath,
                line: 1,
                "There is no PRD.",
                "Restore it from git, or write one with /createprd."
            );
        }
    }
}
