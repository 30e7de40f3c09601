using System.Diagnostics;

namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>A lock between processes. The operating system holds it, so it ends when its process does.</summary>
internal static class ProjectLock
{
    private const int MinRetryMilliseconds = 5;
    private const int MaxRetryMilliseconds = 25;

    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;
    private const int SharingViolationOnWindows = unchecked((int)0x80070020);

    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(2);

    /// <summary>Waits for the lock. Disposing the result releases it.</summary>
    public static IDisposable Acquire(ProjectRoot root, CancellationToken cancellation) =>
        Acquire(new LocalFiles(root).PrepareForWrite("lock"), $"{root.LocalDir}/lock", MaxWait, cancellation);

    /// <summary>The same for a lock that is not one project's.</summary>
    public static IDisposable Acquire(string path, string shownAs, TimeSpan maxWait, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (IsHeldElsewhere(error))
            {
                if (waited.Elapsed > maxWait)
                {
                    throw SpecException.Refused(
                        "locked",
                        $"Another spec process has held the lock for {maxWait.TotalMinutes:0} minutes.",
                        "Wait for it or end it, then run the command again.",
                        shownAs
                    );
                }

                cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(Random.Shared.Next(MinRetryMilliseconds, MaxRetryMilliseconds));
            }
        }
    }

    private static bool IsHeldElsewhere(IOException error) =>
        error.HResult is WouldBlockOnLinux or WouldBlockOnMacOS or SharingViolationOnWindows;
}
