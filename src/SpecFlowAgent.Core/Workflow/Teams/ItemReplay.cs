using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Teams;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>
/// Stages a team's entries for memory and the backlog. One about an item that is gone has nothing left to do.
/// </summary>
internal sealed class ItemReplay(ProjectView project)
{
    private readonly MemoryFiles memory = new(project.Files) { StoresIds = true };

    public void Stage(List<TeamEntry> entries)
    {
        foreach (var entry in entries)
        {
            Stage(entry);
        }
    }

    private void Stage(TeamEntry entry)
    {
        switch (entry.Kind)
        {
            case TeamEntryKind.Remembered:
                memory.Add(entry.Name ?? "", entry.Text ?? "", entry.Tag ?? "", entry.Topic);
                break;
            case TeamEntryKind.SwitchedOn or TeamEntryKind.SwitchedOff when FindItem(entry) is { } item:
                memory.SetEnabled(item, isOn: entry.Kind == TeamEntryKind.SwitchedOn);
                break;
            case TeamEntryKind.Resolved when FindItem(entry) is { } item:
                memory.Resolve(item, entry.Tag ?? "", entry.Note ?? "");
                break;
            case TeamEntryKind.BacklogAdded:
                Backlog.StageAdd(project, entry.Text ?? "");
                break;
            case TeamEntryKind.BacklogDone
                when Backlog.Read(project).Items.Find(each => each.Id == entry.Item) is { } item:
                Backlog.StageClose(project, item.Id);
                break;
        }
    }

    private MemoryItem? FindItem(TeamEntry entry) => memory.Read().Find(item => item.Id == entry.Item);
}
