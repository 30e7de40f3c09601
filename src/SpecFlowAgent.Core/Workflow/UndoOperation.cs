using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Takes back the latest change. Receipts stay, so undoing cannot hide that a check failed.</summary>
internal static class UndoOperation
{
    public static WriteResult<UndoResult> Run(ProjectStore store)
    {
        var transaction = new Transaction(store.Root, store.Context);
        return transaction.Run("spec undo", files =>
        {
            var (number, label) = new UndoHistory(store.Root).StageLast(files);
            transaction.Undoes = number;
            foreach (
                var change in files.Changes.Where(change =>
                    ProjectPath.NameOf(change.Path) == "tasks.md" && change is { Before: not null, After: not null }
                )
            )
            {
                NoteInReceipts(store.Context, files, change);
            }

            return new UndoResult(
                label,
                label.StartsWith("spec session complete", StringComparison.Ordinal)
                    ? ["A commit that it made is still there; git can revert that."]
                    : []
            );
        });
    }

    /// <summary>Without this, an undone tick would keep its receipt, and an undone <c>task add</c> would look like a deleted task.</summary>
    private static void NoteInReceipts(RunContext context, FileStore files, FileChange change)
    {
        var folder = ProjectPath.FolderOf(change.Path);
        if (
            SessionId.Parse(ProjectPath.NameOf(folder)) is not { } id
            || new Session(files, id, folder) is var session && !files.Exists(session.EvidencePath)
        )
        {
            return;
        }

        var (log, before, after) = (
            new EvidenceLog(session),
            new TaskList(new(TextFile.Decode(change.Path, change.Before))),
            Lookup.Tasks(session)
        );
        var dropped = before
            .Tasks.Where(task => after.Find(task.Id) is null)
            .Select(task => (task.Id, Kind: ReceiptKind.Drop));
        var opened = after
            .Open.Where(task => before.Find(task.Id)?.IsOpen != true)
            .Select(task => (task.Id, Kind: ReceiptKind.Untick));
        foreach (var (task, kind) in dropped.Concat(opened))
        {
            log.Append(new(kind) { Task = task, Why = "spec undo" }, context);
        }
    }
}
