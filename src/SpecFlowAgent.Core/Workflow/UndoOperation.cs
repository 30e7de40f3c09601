using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>
/// Takes back the latest change. Its receipts stay in the file, and a new one says that they no longer count.
/// </summary>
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
        var record = new UndoHistory(store.Root).StageUndoOfLatest(files);
        transaction.UndoneRecordNumber = record.Number;
        foreach (var (path, lines) in record.AppendedLines)
        {
            var undo = new Receipt(ReceiptKind.Undo)
            {
                Why = record.Label,
                Undone = lines.ConvertAll(StandingReceipts.KeyOf),
            };
            LogBeside(files, path)?.Append(undo, store.Context);
        }

        foreach (var change in files.Changes.Where(IsEditOfTaskList))
        {
            RecordRemovedTasks(store.Context, files, change);
        }

        var remarks = new List<string>();
        if (record.Label == SessionCompletion.Label)
        {
            remarks.Add("If it made a commit, that is still there; git can revert that.");
        }

        return new UndoResult(record.Label, remarks);
    }

    private static bool IsEditOfTaskList(FileChange change) =>
        ProjectPath.NameOf(change.Path) == "tasks.md" && change is { Before: not null, After: not null };

    /// <summary>The receipts in the folder of a session's or a quick task's file; null if it has none.</summary>
    private static EvidenceLog? LogBeside(FileStore files, string path)
    {
        // A log is found by its folder alone, so any id will do.
        var session = new Session(files, SessionId.New(0, 0, "", "any"), ProjectPath.FolderOf(path));
        return files.Exists(session.EvidencePath) ? new EvidenceLog(session) : null;
    }

    /// <summary>Without this, an undone <c>task add</c> would look like a deleted task.</summary>
    private static void RecordRemovedTasks(RunContext context, FileStore files, FileChange change)
    {
        if (LogBeside(files, change.Path) is not { } log)
        {
            return;
        }

        var before = ReadTasks(change.Path, change.Before);
        var after = ReadTasks(change.Path, change.After);
        foreach (var removed in before.Tasks.Where(task => after.Find(task.Id) is null))
        {
            log.Append(new Receipt(ReceiptKind.Drop) { Task = removed.Id, Why = Label }, context);
        }
    }

    private static TaskList ReadTasks(string path, byte[]? bytes) =>
        new(new MarkdownFile(TextFile.Decode(path, bytes)));
}
