using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SpecFlowAgent.Benchmarks;

/// <summary>A scratch folder, and the means to run and time programs in it.</summary>
/// <param name="specExecutable">The spec that is measured.</param>
/// <param name="defaultRuns">The timed runs for one figure.</param>
internal sealed class Bench(string specExecutable, int defaultRuns) : IDisposable
{
    /// <summary>The timed runs for work that takes seconds.</summary>
    public const int FewRuns = 3;

    private const string GnuTime = "/usr/bin/time";

    private readonly string scratch = Directory.CreateTempSubdirectory("spec-benchmark-").FullName;
    private string? subfolder;

    public string SpecExecutable => specExecutable;

    /// <summary>The full path of the folder where programs run and files are written.</summary>
    public string Folder => subfolder ?? scratch;

    /// <summary>Makes a folder within the scratch folder, and works there from now on.</summary>
    public void UseFolder(string name)
    {
        subfolder = Directory.CreateDirectory(Path.Combine(scratch, name)).FullName;
    }

    public void WriteFile(string path, string text)
    {
        var fullPath = Path.Combine(Folder, path);
        Directory.CreateDirectory(Path.GetDirectoryName(fullPath) ?? Folder);
        File.WriteAllText(fullPath, text);
    }

    public void CopyFrom(string sourceFolder)
    {
        var withHiddenFiles = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        foreach (var file in Directory.EnumerateFiles(sourceFolder, "*", withHiddenFiles))
        {
            WriteFile(Path.GetRelativePath(sourceFolder, file), File.ReadAllText(file));
        }
    }

    public string Spec(params string[] arguments) => Run(specExecutable, arguments);

    /// <summary>Runs a command of spec that prints JSON.</summary>
    public JsonNode? SpecJson(params string[] arguments) => JsonNode.Parse(Spec(arguments));

    public string Run(string program, params string[] arguments) => RunWithInput("", program, arguments);

    /// <summary>What the program prints. If it fails, so does the benchmark.</summary>
    public string RunWithInput(string input, string program, params string[] arguments)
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
        if (process.ExitCode != 0)
        {
            var commandLine = $"{program} {string.Join(' ', arguments)}";
            throw new InvalidOperationException($"{commandLine} exited with {process.ExitCode}:\n{output}");
        }

        return output;
    }

    /// <summary>Makes the folder a git repository, with all its files in one commit.</summary>
    public void CommitAll()
    {
        string[] settings = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.com", "-c", "gc.auto=0"];
        Run("git", "init", "-q");
        Run("git", "add", "-A");
        Run("git", [.. settings, "commit", "-qm", "Start"]);
    }

    /// <summary>The median in milliseconds, after one run to warm the file cache.</summary>
    public double Time(Action work, Action? beforeEach = null, int? runs = null)
    {
        TimeOnce(work, beforeEach);

        var samples = new double[runs ?? defaultRuns];
        for (var run = 0; run < samples.Length; run++)
        {
            samples[run] = TimeOnce(work, beforeEach);
        }

        Array.Sort(samples);
        return samples[samples.Length / 2];
    }

    public double TimeSpec(params string[] arguments) => Time(() => Spec(arguments));

    public double TimeSlowSpec(params string[] arguments) => Time(() => Spec(arguments), runs: FewRuns);

    /// <summary>For a table: the largest resident size of one run of spec, as GNU time reports it.</summary>
    public string PeakMegabytes(params string[] arguments)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(GnuTime))
        {
            return "needs GNU time";
        }

        var report = Path.Combine(scratch, "peak.txt");
        Run(GnuTime, ["-f", "%M", "-o", report, specExecutable, .. arguments]);
        var kilobytes = double.Parse(File.ReadAllText(report));
        return Table.FormatMeasurement(kilobytes / 1024);
    }

    public void Dispose()
    {
        // Git marks its objects read-only, which stops a delete on Windows.
        foreach (var file in new DirectoryInfo(scratch).GetFiles("*", SearchOption.AllDirectories))
        {
            file.IsReadOnly = false;
        }

        Directory.Delete(scratch, recursive: true);
    }

    public static double TimeOnce(Action work, Action? before)
    {
        before?.Invoke();
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
