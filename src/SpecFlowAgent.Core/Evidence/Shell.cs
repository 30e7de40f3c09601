using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Projects;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>A shell command and how to run it.</summary>
internal sealed record ShellCommand(string Command, string Directory, TimeSpan Limit)
{
    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>If set, <c>Command</c> is a program's path, and no shell reads these.</summary>
    public List<string>? Arguments { get; init; }

    public string Input { get; init; } = "";

    /// <summary>The file that gets all the output.</summary>
    public string? Log { get; init; }

    public Action<string> OnLine { get; init; } = _ => { };
}

/// <summary>How a command ended. <c>ExitCode</c> is null after a time-out.</summary>
internal sealed record ShellResult(int? ExitCode, List<string> Lines);

/// <summary>Runs the project's own commands, through <c>sh</c> or <c>cmd</c>, and ends all that they started when told to stop.</summary>
internal static partial class Shell
{
    private const int MostLines = 200_000;
    private const int LongestLine = 2_000;
    private const int SigKill = 9;

    public static ShellResult Run(Surroundings world, ShellCommand command)
    {
        world.Cancellation.ThrowIfCancellationRequested();
        var info = StartInfo(world, command);
        foreach (var (name, value) in command.Variables)
        {
            info.Environment[name] = value;
        }

        using var log = command.Log is null
            ? TextWriter.Null
            : new StreamWriter(new FileStream(command.Log, FileMode.Create, FileAccess.Write, FileShare.ReadWrite));
        using var process = new Process { StartInfo = info };
        var lines = new Queue<string>();
        var isListening = true;
        process.Start();
        // Taken here, since disposing the process closes any stream that nobody has asked for yet.
        var (input, output, error) = (process.StandardInput, process.StandardOutput, process.StandardError);
        Task[] readers = [Programs.OnOwnThread(() => Listen(output)), Programs.OnOwnThread(() => Listen(error))];
        _ = Programs.OnOwnThread(() => Programs.Feed(input, command.Input));

        bool hasEnded;
        using (world.Cancellation.Register(() => Kill(process)))
        {
            hasEnded = process.WaitForExit(
                TimeSpan.FromMilliseconds(Math.Min(command.Limit.TotalMilliseconds, int.MaxValue))
            );
        }

        if (!hasEnded)
        {
            Kill(process);
        }

        // A build server that stays behind keeps the pipes open, so their end may never come.
        Task.WaitAll(readers, TimeSpan.FromSeconds(2));
        lock (lines)
        {
            isListening = false;
        }

        world.Cancellation.ThrowIfCancellationRequested();
        return new(hasEnded ? process.ExitCode : null, [.. lines]);

        bool Listen(StreamReader stream)
        {
            while (stream.ReadLine() is { } line)
            {
                lock (lines)
                {
                    if (!isListening)
                    {
                        break;
                    }

                    log.WriteLine(line);
                    var plain = Escapes().Replace(line, "");
                    lines.Enqueue(plain[..Math.Min(plain.Length, LongestLine)]);
                    _ = lines.Count > MostLines && lines.TryDequeue(out _);
                    command.OnLine(plain);
                }
            }

            return true;
        }
    }

    private static ProcessStartInfo StartInfo(Surroundings world, ShellCommand command)
    {
        if (OperatingSystem.IsWindows() && command.Arguments is not null)
        {
            return Programs.StartInfo(command.Command, command.Directory, command.Arguments);
        }

        if (OperatingSystem.IsWindows())
        {
            // With /s, cmd takes what is between the outer quotes as it stands.
            var info = Programs.StartInfo(Path.Combine(Environment.SystemDirectory, "cmd.exe"), command.Directory);
            info.Arguments = $"/d /s /c \"{command.Command}\"";
            return info;
        }

        // In a process group of its own, even a child whose parent is gone can be found and ended.
        string[] script = command.Arguments is null
            ? ["-c", $"exec 2>&1\n{command.Command}"]
            : ["-c", "exec \"$0\" \"$@\" 2>&1", command.Command, .. command.Arguments];
        return Programs.Find(world, "setsid") is { } setsid
            ? Programs.StartInfo(setsid, command.Directory, ["/bin/sh", .. script])
            : Programs.StartInfo("/bin/sh", command.Directory, script);
    }

    private static void Kill(Process process)
    {
        var id = process.Id;
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error)
            when (error is AggregateException or InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // Some of them ended by themselves in the meantime.
        }

        if (!OperatingSystem.IsWindows())
        {
            _ = Signal(-id, SigKill);
        }
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Signal(int processOrGroup, int signal);

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]|\e\][^\a\e]*(\a|\e\\)")]
    private static partial Regex Escapes();
}
