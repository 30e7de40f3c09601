using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;

namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>Puts each phase together from <c>state.json</c>, the PRD's Phases table and its folder.</summary>
internal static class PhaseReader
{
    /// <summary>Every phase that any of the three knows, by number.</summary>
    public static List<Phase> ReadAll(ProjectView project)
    {
        var prdRows = StatusTable.FindPhases(project.Prd)?.Rows ?? [];
        var rowsByPhase = prdRows.ToLookup(row => row.Number);
        var entriesByPhase = project.State.Phases.ToLookup(entry => entry.Number);
        var completedByPhase = project.Completed.ToLookup(id => id.Phase);

        var phases = new List<Phase>();
        foreach (var number in PhaseNumbers(project, prdRows))
        {
            var entry = entriesByPhase[number].FirstOrDefault();
            var row = rowsByPhase[number].FirstOrDefault();
            var folder = project.FindPhaseFolder(number);
            var completed = completedByPhase[number]
                .Where(id => !project.WasDropped(id))
                .DistinctBy(project.PlaceOf)
                .ToList();
            var phase = new Phase(
                number,
                Name: entry?.Name ?? row?.Name ?? $"Phase {number:00}",
                Status: ProgressText.Read(entry?.Status ?? row?.Status),
                SessionCount: CountSessions(project, entry, project.AllStubsOf(number), completed),
                Completed: completed.Count,
                entry,
                folder
            );
            phases.Add(phase);
        }

        return phases;
    }

    private static SortedSet<int> PhaseNumbers(ProjectView project, List<StatusRow> prdRows)
    {
        var foldersWithStubs = project.OpenPhaseFolders.Where(folder => project.AllStubsOf(folder.Number).Count > 0);
        return
        [
            .. project.State.Phases.Select(entry => entry.Number),
            .. prdRows.Select(row => row.Number),
            .. foldersWithStubs.Select(folder => folder.Number),
        ];
    }

    /// <summary>
    /// In an open phase the stubs, written or not, already cover the count that <c>state.json</c> states.
    /// </summary>
    private static int CountSessions(
        ProjectView project,
        PhaseEntry? entry,
        List<Stub> stubs,
        List<SessionId> completed
    )
    {
        var known = completed.UnionBy(stubs.Select(stub => stub.FileId), project.PlaceOf).Count();
        var isUnderWay = completed.Count > 0 && ProgressText.Read(entry?.Status) != Progress.Complete;
        return stubs.Count > 0 || isUnderWay ? known : Math.Max(known, entry?.SessionCount ?? 0);
    }
}
