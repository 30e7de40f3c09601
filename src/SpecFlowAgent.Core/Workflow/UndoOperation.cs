using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Takes back the latest change. Receipts stay, so undoing cannot hide that a check failed.</summary>
internal static class UndoOperation
{
    private const string Label = "spec undo";

    public static WriteResult<UndoResult> Run(ProjectStore store)
    {
        var transaction = new Transaction(store.Root, store.Context);
        return transaction.Run(Label, files => Stage(store, transaction, files));
    }

    /// <summary>Takes back the latest change to the user's own folder. It needs no project.</summary>
    public static WriteResult<UndoResult> RunInUserFolder(RunContext context) =>
        Run(new ProjectStore(context, UserFolder.Root(context)));

    private static UndoResult Stage(ProjectStore store, Transaction transaction, FileStore files)
    {
        var (number, undoneLabel) = new UndoHistory(store.Root).StageUndoOfLatest(files);
        transaction.UndoneRecordNumber = number;
        foreach (var change in files.Changes.Where(IsEditOfTaskList))
        {
            AppendReceipts(store.Context, files, change);
        }

        var remarks = new List<string>();
        if (undoneLabel.StartsWith(SessionCompletion.Label, StringComparison.Ordinal))
        {
            remarks.Add("A commit that it made is still there; git can revert that.");
        }

        return new UndoResult(undoneLabel, remarks);
    }

    private static bool IsEditOfTaskList(FileChange change) =>
        ProjectPath.NameOf(change.Path) == "tasks.md" && change is { Before: not null, After: not null };

    /// <summary>
    /// Without this, an undone tick would keep its receipt, and an undone <c>task add</c> would look like a deleted
    /// task.
    /// </summary>
    private static void AppendReceipts(RunContext context, FileStore files, FileChange change)
    {
        var folder = ProjectPath.FolderOf(change.Path);
        if (SessionId.Parse(ProjectPath.NameOf(folder)) is not { } id)
        {
            return;
        }

        var session = new Session(files, id, folder);
        if (!files.Exists(session.EvidencePath))
        {
            return;
        }

        var log = new EvidenceLog(session);
        var before = new TaskList(new MarkdownFile(TextFile.Decode(change.Path, change.Before)));
        var after = WorkLookup.RequireTasks(session);
        foreach (var removed in before.Tasks.Where(task => after.Find(task.Id) is null))
        {
            log.Append(new Receipt(ReceiptKind.Drop) { Task = removed.Id, Why = Label }, context);
        }

        foreach (var reopened in after.Open.Where(task => before.Find(task.Id) is not { IsOpen: true }))
        {
            log.Append(new Receipt(ReceiptKind.Untick) { Task = reopened.Id, Why = Label }, context);
        }
    }
}
