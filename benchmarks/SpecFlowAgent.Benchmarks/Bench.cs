using System.Diagnostics;

namespace SpecFlowAgent.Benchmarks;

/// <summary>A scratch folder, and the means to run and time programs in it.</summary>
internal sealed class Bench(string spec, int runs) : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("spec-benchmark-").FullName;

    public string Executable => spec;

    /// <summary>The folder within the scratch folder where programs run and files are written.</summary>
    public string Folder
    {
        get => field ?? scratch;
        set => field = Directory.CreateDirectory(Path.Combine(scratch, value)).FullName;
    }

    public static void Row(params object[] cells) =>
        Console.WriteLine(
            $"| {string.Join(" | ", cells.Select(cell => cell is double value ? value.ToString(value < 100 ? "0.0" : "N0") : cell))} |"
        );

    public static void Header(params string[] cells)
    {
        Row(cells);
        Row([.. cells.Select(_ => "---")]);
    }

    public void Write(string path, string text)
    {
        var full = Path.Combine(Folder, path);
        Directory.CreateDirectory(Path.GetDirectoryName(full) ?? Folder);
        File.WriteAllText(full, text);
    }

    public void Copy(string source)
    {
        foreach (
            var file in Directory.EnumerateFiles(
                source,
                "*",
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
            )
        )
        {
            Write(Path.GetRelativePath(source, file), File.ReadAllText(file));
        }
    }

    public string Spec(params string[] arguments) => Run(spec, arguments);

    public string Run(string program, params string[] arguments) => Feed("", program, arguments);

    public string Feed(string input, string program, params string[] arguments)
    {
        var info = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardInput = true,
        };
        using var process = Process.Start(info) ?? throw new InvalidOperationException($"{program} did not start.");
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} exited with {process.ExitCode}:\n{output}"
            );
    }

    public void Commit()
    {
        Run("git", "init", "-q");
        Run("git", "add", "-A");
        Run(
            "git",
            "-c",
            "user.name=Benchmark",
            "-c",
            "user.email=benchmark@example.com",
            "-c",
            "gc.auto=0",
            "commit",
            "-qm",
            "Start"
        );
    }

    /// <summary>The median in milliseconds, after one run to warm the file cache.</summary>
    public double Time(Action work, Action? before = null, int? times = null)
    {
        var samples = Enumerable
            .Range(0, (times ?? runs) + 1)
            .Select(_ =>
            {
                before?.Invoke();
                var start = Stopwatch.GetTimestamp();
                work();
                return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            })
            .ToList();
        return samples.Skip(1).Order().ElementAt((samples.Count - 1) / 2);
    }

    /// <summary>The largest resident size of one run of spec, as GNU time reports it.</summary>
    public object PeakMegabytes(params string[] arguments)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists("/usr/bin/time"))
        {
            return "needs GNU time";
        }

        var report = Path.Combine(scratch, "peak.txt");
        Run("/usr/bin/time", ["-f", "%M", "-o", report, spec, .. arguments]);
        return double.Parse(File.ReadAllText(report)) / 1024;
    }

    public void Dispose()
    {
        // Git marks its objects read-only, which stops a delete on Windows.
        Array.ForEach(new DirectoryInfo(scratch).GetFiles("*", SearchOption.AllDirectories), file =>
            file.IsReadOnly = false
        );
        Directory.Delete(scratch, recursive: true);
    }
}
