using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace SpecFlowAgent.Core.Projects;

internal sealed record ProgramOutput(int ExitCode, string Out, string Error)
{
    public bool Succeeded => ExitCode == 0;
}

/// <summary>Starts installed programs such as git and dotnet, with arguments that no shell reads.</summary>
internal static class Programs
{
    private static readonly UTF8Encoding Utf8 = new(false);

    /// <summary>Looks on the PATH alone: the default search would first try the project's folder, which may be a stranger's.</summary>
    public static string? Find(Surroundings world, string name)
    {
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat", ".com", ""] : [""];
        return (world.Variable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Where(Path.IsPathRooted)
            .SelectMany(folder => endings.Select(ending => Path.Join(folder, name + ending)))
            .FirstOrDefault(path =>
                File.Exists(path)
                && (
                    OperatingSystem.IsWindows()
                    || (File.GetUnixFileMode(path) & (UnixFileMode.UserExecute | UnixFileMode.OtherExecute)) != 0
                )
            );
    }

    public static ProcessStartInfo StartInfo(string program, string directory, params IEnumerable<string> arguments) =>
        new(program, arguments)
        {
            WorkingDirectory = directory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = Utf8,
            StandardOutputEncoding = Utf8,
            StandardErrorEncoding = Utf8,
        };

    /// <summary>Runs a program to its end. Null if it is not installed.</summary>
    public static ProgramOutput? Run(
        Surroundings world,
        string name,
        string directory,
        IEnumerable<string> arguments,
        string input = "",
        TimeSpan? limit = null
    )
    {
        if (Find(world, name) is not { } program)
        {
            return null;
        }

        using var process = new Process { StartInfo = StartInfo(program, directory, arguments) };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            return null;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(world.Cancellation);
        stop.CancelAfter(limit ?? Timeout.InfiniteTimeSpan);
        using var killer = stop.Token.Register(() => process.Kill(entireProcessTree: true));
        var (output, error) = (
            OnOwnThread(process.StandardOutput.ReadToEnd),
            OnOwnThread(process.StandardError.ReadToEnd)
        );
        Feed(process.StandardInput, input);
        process.WaitForExit();
        world.Cancellation.ThrowIfCancellationRequested();
        return new(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Pipe reads block, and the thread pool is slow to grow on a small machine.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> read) =>
        Task.Factory.StartNew(read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Maps a list on two threads, in order, and lets a failure through as it is.</summary>
    public static List<TResult> InHalves<T, TResult>(List<T> items, Converter<T, TResult> map)
    {
        var second = OnOwnThread(() => items[(items.Count / 2)..].ConvertAll(map));
        return [.. items[..(items.Count / 2)].ConvertAll(map), .. second.GetAwaiter().GetResult()];
    }

    /// <summary>False if the program ended without reading its input; its exit code then says why.</summary>
    public static bool Feed(StreamWriter stream, string input)
    {
        try
        {
            stream.Write(input);
            stream.Close();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
