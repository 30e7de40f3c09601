namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>The one way to write: lock, read, stage, then apply all of it or none.</summary>
internal sealed class Transaction(ProjectRoot root, RunContext context)
{
    /// <summary>The undo record that this transaction takes back, if that is its job.</summary>
    public int? UndoneRecordNumber { get; set; }

    /// <summary>The files for reading, once any interrupted change has been settled.</summary>
    public FileStore OpenForReading()
    {
        var journal = new Journal(root, beforeWrite: () => { });
        if (journal.IsPending)
        {
            RecoverUnderLock(journal);
        }

        return new FileStore(root);
    }

    /// <summary>Runs an operation and writes what it staged. A dry run only reports the changes.</summary>
    /// <param name="label">The command, as <c>undo</c> will name it.</param>
    /// <param name="stage">Reads the files and stages its edits in them.</param>
    public WriteResult<T> Run<T>(string label, Func<FileStore, T> stage)
    {
        if (context.DryRun)
        {
            return Stage(OpenForReading(), stage);
        }

        try
        {
            return CommitUnderLock(label, stage);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw WriteFailed(error);
        }
    }

    private static WriteResult<T> Stage<T>(FileStore files, Func<FileStore, T> stage)
    {
        var result = stage(files);
        return new WriteResult<T>(result, files.Changes);
    }

    private static SpecException WriteFailed(Exception error) =>
        new(
            ExitCode.BadInput,
            "write-failed",
            $"The change could not be written: {error.Message}",
            error is FileBusyException
                ? FileBusyException.Hint
                : "Free some disk space or make the project writable, then run the command again."
        );

    private WriteResult<T> CommitUnderLock<T>(string label, Func<FileStore, T> stage)
    {
        using var projectLock = ProjectLock.Acquire(root, context.Cancellation);
        var journal = new Journal(root, context.BeforeWrite);
        journal.Recover();

        var staged = Stage(new FileStore(root), stage);
        if (staged.Changes.Count > 0 || UndoneRecordNumber is not null)
        {
            journal.Commit(label, staged.Changes, UndoneRecordNumber);
        }

        return staged;
    }

    private void RecoverUnderLock(Journal journal)
    {
        try
        {
            using var projectLock = ProjectLock.Acquire(root, context.Cancellation);
            journal.Recover();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw WriteFailed(error);
        }
    }
}
