using System.Diagnostics;

namespace SpecFlowAgent.Core.Processes;

/// <summary>Ends a process and its children if spec dies first. Disposing of the guard lets them be.</summary>
internal static class OrphanGuard
{
    /// <returns>Null if the system offers no way to guard it.</returns>
    public static IDisposable? Watch(RunContext context, Process process)
    {
        if (OperatingSystem.IsWindows())
        {
            return WindowsJob.TryCreate(process);
        }

        return UnixWatchdog.TryStart(context, process.Id);
    }
}
