using System.ComponentModel;
using System.Diagnostics;

namespace SpecFlowAgent.Core.Processes;

/// <summary>
/// A shell that waits on a pipe from spec. If the pipe closes without a word, spec is dead, and it ends the process.
/// </summary>
internal sealed class UnixWatchdog(Process shell) : IDisposable
{
    // Without setsid, as on macOS, there is no process group, and the children have to be looked up.
    private const string Script = """
        exec >/dev/null 2>&1
        trap '' HUP INT TERM
        read word && exit
        end() { for child in $(pgrep -P "$1"); do end "$child"; done; kill -9 "$1"; }
        end "$1"
        kill -9 "-$1"
        """;

    public static UnixWatchdog? TryStart(RunContext context, int processId)
    {
        List<string> command = [Shell.UnixShell, "-c", Script, "watchdog", $"{processId}"];

        // In a group of its own, it outlives a kill of spec's whole group.
        if (ProgramLocator.Find(context, "setsid") is { } setsid)
        {
            command.Insert(0, setsid);
        }

        var info = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(info) is { } shell ? new UnixWatchdog(shell) : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public void Dispose()
    {
        try
        {
            shell.StandardInput.WriteLine("done");
            shell.StandardInput.Close();
        }
        catch (IOException)
        {
            // Someone ended the watchdog, so there is nothing to call off.
        }

        shell.Dispose();
    }
}
