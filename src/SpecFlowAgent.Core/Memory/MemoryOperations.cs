using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Memory;

/// <summary>
/// The <c>spec memory</c> commands that write, to the project's memory or to the user's own.
/// The user's works outside a project too.
/// </summary>
internal sealed class MemoryOperations(RunContext context)
{
    private const string UserTag = "user";

    /// <summary>The tag for an item that is added or resolved now.</summary>
    public static string CurrentPhaseTag(ProjectView project) => MemoryItem.PhaseTag(project.State.CurrentPhase ?? 0);

    public WriteResult<MemoryChange> Add(string text, string? kind, string? topic, MemoryScope scope)
    {
        var defaultKind = scope == MemoryScope.User ? MemoryKinds.Preference : MemoryKinds.Fact;
        return Write("spec memory add", scope, (memory, tag) =>
        {
            var stored = memory.Add(kind ?? defaultKind, text, tag, topic);
            var outcome = stored.IsNew ? MemoryOutcome.Added : MemoryOutcome.Known;
            return new MemoryChange(stored.Item, outcome, RemarksOnAdding(text, scope, stored.IsNew));
        });
    }

    public WriteResult<MemoryChange> Enable(string id, bool isOn)
    {
        var label = isOn ? "spec memory on" : "spec memory off";
        var outcome = isOn ? MemoryOutcome.On : MemoryOutcome.Off;
        return Write(label, MemoryItem.ScopeOf(id), (memory, _) =>
        {
            memory.SetEnabled(memory.Get(id), isOn);
            return new MemoryChange(memory.Get(id), outcome, Remarks: []);
        });
    }

    public WriteResult<MemoryChange> Resolve(string id, string? resolution) =>
        Write("spec memory resolve", MemoryItem.ScopeOf(id), (memory, tag) =>
        {
            var item = memory.Get(id);
            memory.Resolve(item, tag, resolution ?? "Resolved");
            return new MemoryChange(item, MemoryOutcome.Resolved, Remarks: []);
        });

    private static List<string> RemarksOnAdding(string text, MemoryScope scope, bool isNew)
    {
        var undo = scope == MemoryScope.User ? "`spec undo --user`" : "`spec undo`";
        if (SecretScanner.Find(text).Count > 0)
        {
            return
            [
                $"This looks like it holds a secret. Briefs redact it, but the file does not; {undo} takes it back.",
            ];
        }

        if (scope == MemoryScope.User && isNew)
        {
            return [$"It holds for all your projects; {undo} takes it back."];
        }

        return [];
    }

    /// <summary>Runs a change in one transaction, handing it the scope's memory and the tag to write.</summary>
    private WriteResult<MemoryChange> Write(
        string label,
        MemoryScope scope,
        Func<MemoryFiles, string, MemoryChange> change
    )
    {
        if (scope == MemoryScope.User)
        {
            var transaction = new Transaction(UserFolder.Root(context), context);
            return transaction.Run(label, files => change(new MemoryFiles(files, scope), UserTag));
        }

        var store = new ProjectStore(context);
        return store.Write(label, project => change(new MemoryFiles(project.Files), CurrentPhaseTag(project)));
    }
}
