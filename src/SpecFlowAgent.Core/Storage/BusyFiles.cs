using System.Diagnostics;

namespace SpecFlowAgent.Core.Storage;

/// <summary>
/// On Windows an editor, an indexer or a virus scanner may hold a file for a moment. This waits that out.
/// </summary>
internal static class BusyFiles
{
    // The HRESULTs of ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION.
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <param name="shownAs">What an error calls the file.</param>
    /// <param name="action">Is run again for as long as the file is busy.</param>
    public static T Retry<T>(string shownAs, Func<T> action)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return action();
            }
            catch (Exception error) when (MayBeBusy(error))
            {
                if (Stopwatch.GetElapsedTime(start) > Patience)
                {
                    throw new FileBusyException(shownAs, error);
                }

                Thread.Sleep(Pause);
            }
        }
    }

    public static void Retry(string shownAs, Action action) => Retry(shownAs, () =>
        {
            action();
            return true;
        });

    // Replacing a file that is open is reported as a denial of access.
    private static bool MayBeBusy(Exception error) =>
        OperatingSystem.IsWindows()
        && error is UnauthorizedAccessException or IOException { HResult: SharingViolation or LockViolation };
}
