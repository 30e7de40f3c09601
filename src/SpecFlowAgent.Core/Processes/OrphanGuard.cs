using System.Diagnostics;

namespace SpecFlowAgent.Core.Processes;

/// <summary>Ends a process and its children if spec dies first. Disposing of the guard lets them be.</summary>
internal abstract class OrphanGuard : IDisposable
{
    /// <summary>Made before the process starts, so that it goes unguarded as briefly as can be.</summary>
    /// <returns>Null if the system offers no way to guard it.</returns>
    public static OrphanGuard? TryCreate(RunContext context) =>
        OperatingSystem.IsWindows() ? WindowsJob.TryCreate() : UnixWatchdog.TryStart(context);

    public abstract void Watch(Process process);

    public abstract void Dispose();
}
