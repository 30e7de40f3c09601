using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow.Merges;

/// <summary>Finds and mends what a merge does to the plan without a conflict, or leaves after one.</summary>
internal static class MergeRepair
{
    /// <summary>A merge concerns recent work, and every command asks. <c>check</c> looks at all phases.</summary>
    private const int RecentPhases = 3;

    /// <summary>The project with its buried sessions open again, so that no command takes them for done.</summary>
    public static ProjectView ReopenRecentPhases(ProjectView project)
    {
        var closed = project.State.Phases.Where(IsClosed).TakeLast(RecentPhases);
        var numbers = closed
            .Where(entry => FindBuried(project, entry).Count > 0)
            .Select(entry => entry.Number)
            .ToList();
        foreach (var number in numbers)
        {
            Sync(project.Files, number);
        }

        return numbers.Count == 0 ? project : project.Reload();
    }

    public static IEnumerable<Finding> Findings(ProjectView project) =>
        project.State.Phases.SelectMany(entry => CheckNumbers(project, entry).Concat(CheckStatus(project, entry)));

    private static bool IsClosed(PhaseEntry entry) => ProgressText.Read(entry.Status) == Progress.Complete;

    /// <summary>
    /// Apex may close a phase with a stub left over, or leave a finished one open. spec does neither.
    /// </summary>
    private static bool IsKeptBySpec(ProjectView project, PhaseEntry entry) =>
        project.State.File.Root["phases"]?[entry.Key]?[PhaseSteps.Key] is not null
        || project.Completed.Exists(id => id.Phase == entry.Number && !project.Config.IsAdopted(id));

    private static List<Stub> FindBuried(ProjectView project, PhaseEntry entry)
    {
        if (!IsClosed(entry) || project.FindPhaseFolder(entry.Number) is not { } folder)
        {
            return [];
        }

        var open = folder.Stubs.FindAll(stub => !project.IsSlotCompleted(stub.FileId));
        return open.Count > 0 && IsKeptBySpec(project, entry) ? open : [];
    }

    private static IEnumerable<Finding> CheckNumbers(ProjectView project, PhaseEntry entry)
    {
        // In a team, numbers are made unique when the books are folded.
        var isOldHistory = IsClosed(entry) && !IsKeptBySpec(project, entry);
        if (isOldHistory || project.Config.IsTeam || project.FindPhaseFolder(entry.Number) is not { } folder)
        {
            yield break;
        }

        foreach (var stub in Renumbering.FindRepeats(project, folder))
        {
            var twin = folder.Stubs.First(other => other != stub && other.FileId.Slot == stub.FileId.Slot);
            var finding = LinkRules.Warning(stub.Path, line: 1, $"This stub has the same number as {twin.Path}.", "");
            yield return finding.WithAutoFix(files => Renumbering.Stage(files, entry.Number));
        }

        if (folder.Stubs.Find(stub => stub.FormerIds.Exists(project.IsCompleted)) is { } renumbered)
        {
            var finding = LinkRules.Warning(renumbered.Path, line: 1, "Its session still has its former number.", "");
            yield return finding.WithAutoFix(files => Renumbering.Stage(files, entry.Number));
        }
    }

    private static IEnumerable<Finding> CheckStatus(ProjectView project, PhaseEntry entry)
    {
        foreach (var stub in FindBuried(project, entry))
        {
            var message = $"{stub.Id} is not complete, but its phase is closed.";
            yield return new Finding(FindingCodes.PhaseStatusWrong, stub.Path, Line: 1, message, "").WithAutoFix(
                files => Sync(files, entry.Number)
            );
        }

        var isFinished =
            !IsClosed(entry)
            && IsKeptBySpec(project, entry)
            && project.Current?.Id.Phase != entry.Number
            && project.Phases.Exists(phase => phase.Number == entry.Number && PlanOrder.HasCompletedAllSessions(phase));
        if (isFinished)
        {
            var message = $"Every session of phase {entry.Number:00} is complete, but the phase is open.";
            var finding = new Finding(FindingCodes.PhaseStatusWrong, project.StatePath, entry.Line, message, "")
            {
                Severity = Severity.Warning,
            };
            yield return finding.WithAutoFix(files => Sync(files, entry.Number));
        }
    }

    private static void Sync(FileStore files, int number)
    {
        var project = PhaseSync.Unarchive(new ProjectView(files), number);
        if (project.FindPhaseFolder(number) is { } folder && !files.DefersBooks)
        {
            foreach (var stub in folder.Stubs.Where(stub => !project.IsSlotCompleted(stub.Id)))
            {
                TrackerWriter.StageRow(project, folder.TrackerPath, stub);
            }
        }

        PhaseSync.Stage(files, number);
    }
}
