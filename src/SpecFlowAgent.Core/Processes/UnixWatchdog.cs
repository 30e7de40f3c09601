using System.ComponentModel;
using System.Diagnostics;

namespace SpecFlowAgent.Core.Processes;

/// <summary>
/// A shell that waits on a pipe from spec. It is sent a process id, and later a word. If the pipe closes
/// before that word, spec is dead, and it ends the process.
/// </summary>
internal sealed class UnixWatchdog(Process shell) : OrphanGuard
{
    // Without setsid, as on macOS, there is no process group, and the children have to be looked up.
    private const string Script = """
        exec >/dev/null 2>&1
        trap '' HUP INT TERM
        read process || exit
        read word && exit
        end() { for child in $(pgrep -P "$1"); do end "$child"; done; kill -9 "$1"; }
        end "$process"
        kill -9 "-$process"
        """;

    private bool isWatching;

    public static UnixWatchdog? TryStart(RunContext context)
    {
        List<string> command = [Shell.UnixShell, "-c", Script];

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

    public override void Watch(Process process)
    {
        Send($"{process.Id}");
        isWatching = true;
    }

    public override void Dispose()
    {
        if (isWatching)
        {
            Send("done");
        }

        shell.StandardInput.BaseStream.Dispose();
        shell.Dispose();
    }

    private void Send(string line)
    {
        try
        {
            shell.StandardInput.WriteLine(line);
        }
        catch (IOException)
        {
            // Someone has ended the watchdog. The time limit still holds for as long as spec lives.
        }
    }
}
