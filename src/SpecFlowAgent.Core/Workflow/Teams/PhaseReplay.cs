using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>Brings one phase's entry in <c>state.json</c> up to date with its sessions and a team's entries.</summary>
internal sealed class PhaseReplay(ProjectView project, Phase phase, List<TeamEntry> entries)
{
    /// <returns>The status that it has now.</returns>
    public Progress Update(JsonObject json)
    {
        var planned = entries.Find(entry => entry.Kind == TeamEntryKind.Planned);
        var named = planned ?? entries.Find(entry => entry.Kind == TeamEntryKind.Extended);

        // Of two people who planned one phase, the first names it.
        var isUnplanned =
            phase.Entry is null
            || (planned is not null && project.Files.IsNew(TrackerWriter.PathOf(project.Root, phase.Number)));
        if (isUnplanned)
        {
            json["name"] = named?.Name ?? phase.Name;
        }

        var count = planned is null ? CountWithSplits() : CountNamed();
        var status = PhaseSync.StatusFromSessions(project, phase with { SessionCount = count });
        if (phase.Entry is null || status != phase.Status)
        {
            json["status"] = status.ToName();
        }

        json["session_count"] = planned is null ? count + PhaseSync.CountGivenUp(project, phase) : count;
        if (json.ContainsKey(PhaseSync.CompletedCountKey))
        {
            json[PhaseSync.CompletedCountKey] = phase.Completed;
        }

        if (status == Progress.Complete)
        {
            UpdateSteps(json);
        }

        return status;
    }

    /// <summary>A split must not take the place of a session that only the count knows.</summary>
    private int CountWithSplits()
    {
        var splits = entries.Count(entry => entry.Kind == TeamEntryKind.Split);
        var hasOnlyCounted = project.UnwrittenStubsOf(phase.Number).Exists(stub => !stub.IsNamed);
        return hasOnlyCounted ? phase.SessionCount + splits : phase.SessionCount;
    }

    private int CountNamed() =>
        phase.SessionCount - project.UnwrittenStubsOf(phase.Number).Count(stub => !stub.IsNamed);

    private void UpdateSteps(JsonObject json)
    {
        var isNewlyComplete =
            !PlanOrder.IsCompleteInState(phase) || entries.Exists(entry => entry.Kind == TeamEntryKind.Completed);
        var listed = (json[PhaseSteps.Key] as JsonArray ?? []).Select(step => step?.ToString()).OfType<string>();
        var done = entries.SelectMany(entry => entry.Steps ?? []);
        var pending = (isNewlyComplete ? PhaseSteps.Names : listed).Except(done).ToList();
        json.Remove(PhaseSteps.Key);
        if (pending.Count > 0)
        {
            json[PhaseSteps.Key] = JsonEditor.ArrayOf(pending);
        }
    }
}
