namespace SpecFlowAgent.Benchmarks;

/// <summary>Whether a tick gets slower as the repository grows.</summary>
internal static class TickBenchmark
{
    private const int FilesPerFolder = 100;

    private static readonly int[] FileCounts = [20, 20_000];

    public static void Run(Bench bench)
    {
        Table.Header("Files in the repository", "`spec task done` (ms)");
        foreach (var fileCount in FileCounts)
        {
            bench.UseFolder($"{fileCount}");
            CreateProjectWithOneTask(bench, fileCount);
            var time = bench.Time(
                work: () => bench.Spec("task", "done", "T001"),
                beforeEach: () => bench.Spec("task", "undo", "T001")
            );
            Table.Row($"{fileCount:N0}", time);
        }
    }

    private static void CreateProjectWithOneTask(Bench bench, int fileCount)
    {
        for (var index = 0; index < fileCount; index++)
        {
            bench.WriteFile($"src/{index / FilesPerFolder}/{index}.txt", $"File {index}\n");
        }

        bench.Spec("init", "--agent", "roo");
        bench.Spec("phase", "new", "One", "--session", "One");
        bench.CommitAll();
        bench.Spec("session", "start");
        bench.Spec("task", "add", "Change a file (src/0/0.txt)", "--check", "exit 0");
    }
}
