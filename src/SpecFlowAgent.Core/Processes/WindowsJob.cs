using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SpecFlowAgent.Core.Processes;

/// <summary>
/// A job object, whose processes Windows ends when its last handle closes, as it does when spec dies.
/// </summary>
internal sealed partial class WindowsJob(SafeFileHandle job) : OrphanGuard
{
    // JobObjectExtendedLimitInformation, and JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE and _BREAKAWAY_OK.
    private const int ExtendedLimits = 9;
    private const uint KillOnClose = 0x2000;
    private const uint MayBreakAway = 0x800;

    // Of that structure only LimitFlags is set, which follows two 8-byte times.
    private const int FlagsOffset = 16;

    private static int StructureSize => Environment.Is64BitProcess ? 144 : 112;

    public static WindowsJob? TryCreate()
    {
        var job = CreateJobObjectW(attributes: 0, name: 0);
        if (!job.IsInvalid && SetFlags(job, KillOnClose | MayBreakAway))
        {
            return new WindowsJob(job);
        }

        job.Dispose();
        return null;
    }

    // It fails only for a process that has already ended.
    public override void Watch(Process process) => _ = AssignProcessToJobObject(job, process.SafeHandle);

    public override void Dispose()
    {
        // A build server that the command started is meant to stay.
        _ = SetFlags(job, MayBreakAway);
        job.Dispose();
    }

    private static bool SetFlags(SafeFileHandle job, uint flags)
    {
        var limits = new byte[StructureSize];
        BitConverter.GetBytes(flags).CopyTo(limits, FlagsOffset);
        return SetInformationJobObject(job, ExtendedLimits, limits, limits.Length);
    }

    [LibraryImport("kernel32")]
    private static partial SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetInformationJobObject(SafeFileHandle job, int kind, byte[] limits, int length);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);
}
