using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Board;

/// <summary>Writes the board to a file, once or after each change.</summary>
/// <param name="store">The project.</param>
/// <param name="outputPath">The file that the user named, if any.</param>
internal sealed class BoardFile(ProjectStore store, string? outputPath)
{
    private const string GeneratorTag = "<meta name=\"generator\" content=\"spec board";
    private const string DefaultName = "board.html";

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private readonly LocalFiles local = new(store.Root);

    public WrittenBoard Write() => WritePage(isLive: false);

    /// <summary>Writes it again after each change, until it is interrupted.</summary>
    public WrittenBoard Watch(Action<WrittenBoard> onWritten, Action<SpecException> onError)
    {
        WriteUntilInterrupted(onWritten, onError);

        // This leaves a page that no longer reloads itself. The interruption must not cancel it.
        var uninterrupted = store.Context with { Cancellation = default };
        return new BoardFile(new ProjectStore(uninterrupted), outputPath).Write();
    }

    private static bool MayOverwrite(string path)
    {
        if (Directory.Exists(path))
        {
            return false;
        }

        if (!File.Exists(path))
        {
            return true;
        }

        var head = InputFile.FromPath(path, path).Head;
        return head.Length == 0 || head.Contains(GeneratorTag, StringComparison.Ordinal);
    }

    private WrittenBoard WritePage(bool isLive)
    {
        var page = BoardPage.Render(store, isLive);
        var path = PrepareFullPath();
        if (!MayOverwrite(path))
        {
            throw SpecException.Refused(
                "exists",
                "This exists, and is not an earlier board.",
                "Name another file with --out.",
                outputPath
            );
        }

        if (!store.Context.DryRun)
        {
            AtomicFile.Write(path, draft => File.WriteAllText(draft, page));
        }

        return new WrittenBoard(outputPath ?? local.PathOf(DefaultName));
    }

    /// <summary>By default in <c>.local</c>: in the work tree it would count as a change to the code.</summary>
    private string PrepareFullPath()
    {
        if (outputPath is not null)
        {
            return Path.GetFullPath(outputPath, store.Context.Directory);
        }

        if (store.Context.DryRun)
        {
            return store.Root.FullPath(local.PathOf(DefaultName));
        }

        return local.PrepareForWrite(DefaultName);
    }

    /// <summary>It polls, since that works on every file system, where events do not.</summary>
    private void WriteUntilInterrupted(Action<WrittenBoard> onWritten, Action<SpecException> onError)
    {
        string? lastFingerprint = null;
        do
        {
            var fingerprint = FingerprintSpecFolder();
            if (fingerprint != lastFingerprint)
            {
                try
                {
                    onWritten(WritePage(isLive: true));
                }
                catch (SpecException error) when (lastFingerprint is not null)
                {
                    // A file may be in the middle of an edit; the last good page stays.
                    onError(error);
                }

                lastFingerprint = fingerprint;
            }
        } while (!store.Context.Cancellation.WaitHandle.WaitOne(PollInterval));
    }

    /// <summary>A hash of the files' names and times, without HTML files, since the board may be one.</summary>
    private string FingerprintSpecFolder()
    {
        var paths = new FileStore(store.Root).FilesUnder(store.Root.SpecDir);
        var watched = paths.Where(path => !path.EndsWith(".html", StringComparison.Ordinal));
        var lines = watched.Select(path => $"{path} {File.GetLastWriteTimeUtc(store.Root.FullPath(path)).Ticks}");
        return Hash.Sha256(string.Join('\n', lines));
    }
}
