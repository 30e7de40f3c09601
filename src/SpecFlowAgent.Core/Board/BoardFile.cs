using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Board;

/// <summary>Writes the board, and keeps it fresh.</summary>
internal sealed class BoardFile(ProjectStore store, string? asked)
{
    private const string Mark = "<meta name=\"generator\" content=\"spec board";
    private const string DefaultName = "board.html";

    private readonly LocalFiles local = new(store.Root);

    // By default it stays out of the work tree, where it would count as a change to the validated code.
    public WrittenBoard Write(bool isLive)
    {
        var page = new BoardPage(store).Render(isLive);
        var path =
            asked is not null ? Path.GetFullPath(asked, store.Context.Directory)
            : store.Context.DryRun ? store.Root.FullPath(local.PathOf(DefaultName))
            : local.Prepare(DefaultName);
        if (
            Directory.Exists(path)
            || (
                File.Exists(path)
                && InputFile.At(path, path).Head is { Length: > 0 } head
                && !head.Contains(Mark, StringComparison.Ordinal)
            )
        )
        {
            throw SpecException.Refused(
                "exists",
                "This exists, and is not an earlier board.",
                "Name another file with --out.",
                asked
            );
        }

        if (!store.Context.DryRun)
        {
            AtomicFile.Write(path, draft => File.WriteAllText(draft, page));
        }

        return new(asked ?? local.PathOf(DefaultName));
    }

    /// <summary>Writes it again after each change, until it is interrupted. Polling works on every file system, where events do not.</summary>
    public void Watch(Action<WrittenBoard> onWritten, Action<SpecException> onFault)
    {
        var seen = "";
        do
        {
            if (Stamp() is var now && now != seen)
            {
                try
                {
                    onWritten(Write(isLive: true));
                }
                catch (SpecException error) when (seen.Length > 0)
                {
                    // A file may be in the middle of an edit; the last good page stays.
                    onFault(error);
                }

                seen = now;
            }
        } while (!store.Context.Cancellation.WaitHandle.WaitOne(500));
    }

    private string Stamp() =>
        Hash.Of(
            string.Join(
                '\n',
                new FileStore(store.Root)
                    .FilesUnder(store.Root.SpecDir)
                    .Where(path => !path.EndsWith(".html", StringComparison.Ordinal))
                    .Select(path => $"{path} {File.GetLastWriteTimeUtc(store.Root.FullPath(path)).Ticks}")
            )
        );
}
