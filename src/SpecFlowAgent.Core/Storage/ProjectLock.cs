using System.Diagnostics;

namespace SpecFlowAgent.Core.Storage;

/// <summary>A lock between processes. The operating system holds it, so it ends with the process that took it.</summary>
internal static class ProjectLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static IDisposable Take(ProjectRoot root, CancellationToken cancellation)
    {
        var path = new LocalFiles(root).Prepare("lock");
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (IsHeldElsewhere(error))
            {
                if (waited.Elapsed > Patience)
                {
                    throw SpecException.Refused(
                        "locked",
                        "Another spec process has held the lock for two minutes.",
                        "Wait for it or end it, then run the command again.",
                        $"{root.Local}/lock"
                    );
                }

                cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(Random.Shared.Next(5, 25));
            }
        }
    }

    // EWOULDBLOCK on Linux and on macOS; a sharing violation on Windows.
    private static bool IsHeldElsewhere(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);
}
