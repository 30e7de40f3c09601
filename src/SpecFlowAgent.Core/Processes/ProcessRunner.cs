using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace SpecFlowAgent.Core.Processes;

/// <summary>The one way to run a program. A time-out or a cancellation ends it and all that it started.</summary>
internal static partial class ProcessRunner
{
    private const int SigKill = 9;

    // A build server that stays behind keeps the pipes open, so their end may never come.
    private static readonly TimeSpan PipeGracePeriod = TimeSpan.FromSeconds(2);

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static ProcessResult Run(RunContext context, ProcessRequest request)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (request.ProgramPath is null)
        {
            return new ProcessResult.NotStarted("It is not on the PATH.");
        }

        using var guard = request.EndsWithUs ? OrphanGuard.TryCreate(context) : null;
        using var process = new Process { StartInfo = CreateStartInfo(request.ProgramPath, request) };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            return new ProcessResult.NotStarted(error.Message);
        }

        guard?.Watch(process);

        // Taken here, since disposing the process closes any stream that nobody has asked for yet.
        var inputPipe = process.StandardInput;
        var outputPipe = process.StandardOutput;
        var errorPipe = process.StandardError;
        var output = DedicatedThread.Run(() => Read(outputPipe, request.OnLine));
        var errors = DedicatedThread.Run(() => Read(errorPipe, request.OnLine));
        Feed(inputPipe, request.Input);

        var hasExited = WaitForExit(process, request.TimeLimit, context.Cancellation);
        var isCaptured = hasExited && request.OnLine is null;
        var pipeWait = isCaptured ? Timeout.InfiniteTimeSpan : PipeGracePeriod;
        Task.WaitAll([output, errors], (int)pipeWait.TotalMilliseconds, context.Cancellation);
        context.Cancellation.ThrowIfCancellationRequested();
        if (!hasExited)
        {
            return new ProcessResult.TimedOut();
        }

        var outputText = isCaptured ? output.Result : "";
        var errorText = isCaptured ? errors.Result : "";
        if (process.ExitCode != 0)
        {
            return new ProcessResult.Failed(process.ExitCode, outputText, errorText);
        }

        return new ProcessResult.Succeeded(outputText, errorText);
    }

    private static ProcessStartInfo CreateStartInfo(string program, ProcessRequest request)
    {
        var info = new ProcessStartInfo(program, request.Arguments)
        {
            Arguments = request.RawArguments ?? "",
            WorkingDirectory = request.Directory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
            StandardOutputEncoding = Utf8,
            StandardErrorEncoding = Utf8,
        };
        foreach (var name in request.RemovedVariables)
        {
            info.Environment.Remove(name);
        }

        foreach (var (name, value) in request.Variables)
        {
            info.Environment[name] = value;
        }

        return info;
    }

    private static string Read(StreamReader pipe, Action<string>? onLine)
    {
        if (onLine is null)
        {
            return pipe.ReadToEnd();
        }

        while (pipe.ReadLine() is { } line)
        {
            onLine(line);
        }

        return "";
    }

    private static void Feed(StreamWriter pipe, string input)
    {
        if (input.Length == 0)
        {
            WriteAndClose(pipe, input);
            return;
        }

        // A program that never reads its input must not keep us from timing it out.
        _ = DedicatedThread.Run(() => WriteAndClose(pipe, input));
    }

    private static void WriteAndClose(StreamWriter pipe, string input)
    {
        try
        {
            pipe.Write(input);
            pipe.Close();
        }
        catch (IOException)
        {
            // The program ended without reading its input; its exit code says why.
        }
    }

    /// <returns>False if the time ran out.</returns>
    private static bool WaitForExit(Process process, TimeSpan? limit, CancellationToken cancellation)
    {
        var milliseconds = Math.Min(limit?.TotalMilliseconds ?? Timeout.Infinite, int.MaxValue);
        using var killOnCancel = cancellation.Register(() => Kill(process));
        if (process.WaitForExit((int)milliseconds))
        {
            return true;
        }

        Kill(process);
        return false;
    }

    private static void Kill(Process process)
    {
        var id = process.Id;
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is AggregateException or InvalidOperationException or Win32Exception)
        {
            // Some of them ended by themselves in the meantime.
        }

        // A shell command leads a process group, which also holds the children whose parent is gone.
        if (!OperatingSystem.IsWindows())
        {
            _ = SendSignal(-id, SigKill);
        }
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int SendSignal(int processOrGroup, int signal);
}
