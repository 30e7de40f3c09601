using System.Runtime.InteropServices;

namespace SpecFlowAgent.Cli.Output;

/// <summary>The classic Windows console prints escape codes as text until it is told to obey them.</summary>
internal static partial class WindowsConsole
{
    public const int StandardOutput = -11;
    public const int StandardError = -12;

    // ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING
    private const uint EscapeCodeModes = 0x1 | 0x4;

    /// <summary>Whether a stream that is a terminal obeys escape codes, once it has been asked to.</summary>
    public static bool TryEnableEscapeCodes(int stream)
    {
        if (!OperatingSystem.IsWindows())
        {
            return true;
        }

        var handle = GetStdHandle(stream);
        if (!GetConsoleMode(handle, out var mode))
        {
            return false;
        }

        return (mode & EscapeCodeModes) == EscapeCodeModes || SetConsoleMode(handle, mode | EscapeCodeModes);
    }

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int stream);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetConsoleMode(nint handle, out uint mode);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetConsoleMode(nint handle, uint mode);
}
