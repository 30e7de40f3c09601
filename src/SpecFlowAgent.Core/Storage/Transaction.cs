namespace SpecFlowAgent.Core.Storage;

/// <summary>The one way to write: lock, read, stage, then apply all of it or none.</summary>
internal sealed class Transaction(ProjectRoot root, RunContext context)
{
    /// <summary>The undo record that this transaction takes back, if that is its job.</summary>
    public int? Undoes { get; set; }

    /// <summary>The files for reading, once any interrupted change has been settled.</summary>
    public FileStore Open()
    {
        var journal = new Journal(root, () => { });
        if (journal.IsPending)
        {
            Guard(() =>
            {
                using var held = ProjectLock.Take(root, context.Cancellation);
                journal.Recover();
                return true;
            });
        }

        return new FileStore(root);
    }

    public WriteResult<T> Run<T>(string label, Func<FileStore, T> stage)
    {
        if (context.DryRun)
        {
            var preview = Open();
            return new(stage(preview), preview.Changes);
        }

        return Guard(() =>
        {
            using var held = ProjectLock.Take(root, context.Cancellation);
            var journal = new Journal(root, context.BeforeWrite);
            journal.Recover();
            var files = new FileStore(root);
            var result = stage(files);
            var changes = files.Changes;
            if (changes.Count > 0 || Undoes is not null)
            {
                journal.Commit(label, changes, Undoes);
            }

            return new WriteResult<T>(result, changes);
        });
    }

    private static T Guard<T>(Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SpecException(
                ExitCode.BadInput,
                "write-failed",
                $"The change could not be written: {error.Message}",
                "Free some disk space or make the project writable, then run the command again."
            );
        }
    }
}
