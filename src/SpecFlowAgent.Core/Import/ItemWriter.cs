using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import;

/// <summary>
/// Puts imported items into memory or the backlog, redacted, and keeps a list of those that were new.
/// </summary>
internal sealed class ItemWriter(ProjectView project)
{
    public List<MemoryItem> NewMemory { get; } = [];

    public List<string> NewTasks { get; } = [];

    public void Add(ImportedItem item)
    {
        var text = Clean(item.Text);
        if (text.Length == 0)
        {
            return;
        }

        if (item.MemoryKind is { } kind)
        {
            AddToMemory(kind, text);
        }
        else
        {
            AddToBacklog(text);
        }
    }

    /// <summary>Adds what a chat settled, and resolves the remembered decisions that it overturns.</summary>
    public void Add(ExtractedItem item)
    {
        foreach (var overturned in item.Replaces)
        {
            ResolveDecision(project.FormatProse(overturned), project.FormatProse(item.Text));
        }

        Add(ToImportedItem(item));
    }

    private static ImportedItem ToImportedItem(ExtractedItem item) =>
        item.Kind switch
        {
            ProposalKind.Goal => new ImportedItem(MemoryKinds.Fact, $"Goal: {item.Text}"),
            ProposalKind.Decision => new ImportedItem(MemoryKinds.Decision, item.Text),
            ProposalKind.Rejected => new ImportedItem(MemoryKinds.Avoid, item.Text),
            ProposalKind.Constraint => new ImportedItem(MemoryKinds.Constraint, item.Text),
            ProposalKind.Question => new ImportedItem(MemoryKinds.Question, item.Text),
            ProposalKind.Task => ImportedItem.ForBacklog(item.Text),
            // Memory refuses a kind that it does not know, and says which it has.
            _ => new ImportedItem(item.Kind.ToName(), item.Text),
        };

    private static char SpaceForControl(char c) => char.IsControl(c) && c != '\n' ? ' ' : c;

    private string Clean(string text)
    {
        var redacted = SecretScanner.Redact(text);
        return project.FormatProse(string.Concat(redacted.Select(SpaceForControl)));
    }

    private void AddToMemory(string kind, string text)
    {
        var (item, isNew) = new MemoryFiles(project.Files).Add(kind, text, MemoryOperations.CurrentPhaseTag(project));
        if (isNew)
        {
            NewMemory.Add(item);
        }
    }

    private void AddToBacklog(string text)
    {
        var countBefore = Backlog.Read(project).Items.Count;
        var countAfter = Backlog.StageAdd(project, text).Items.Count;
        if (countAfter > countBefore)
        {
            NewTasks.Add(text);
        }
    }

    private void ResolveDecision(string oldText, string newText)
    {
        if (oldText == newText)
        {
            return;
        }

        var memory = new MemoryFiles(project.Files);
        var decision = memory.Read().Find(item => item.Kind == MemoryKinds.Decision && item.Text == oldText);
        if (decision is not null)
        {
            memory.Resolve(decision, MemoryOperations.CurrentPhaseTag(project), $"Replaced by: {newText}");
        }
    }
}
