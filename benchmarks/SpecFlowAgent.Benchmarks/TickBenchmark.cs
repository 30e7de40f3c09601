namespace SpecFlowAgent.Benchmarks;

/// <summary>Whether a tick gets slower as the repository grows.</summary>
internal static class TickBenchmark
{
    public static void Run(Bench bench)
    {
        Bench.Header("Files in the repository", "`spec task done` (ms)");
        foreach (var count in (int[])[20, 20_000])
        {
            bench.Folder = $"{count}";
            Enumerable
                .Range(0, count)
                .ToList()
                .ForEach(index => bench.Write($"src/{index / 100}/{index}.txt", $"File {index}\n"));
            bench.Spec("init", "--agent", "roo");
            bench.Spec("phase", "new", "One", "--session", "One");
            bench.Commit();
            bench.Spec("session", "start");
            bench.Spec("task", "add", "Change a file (src/0/0.txt)", "--check", "exit 0");
            Bench.Row(
                $"{count:N0}",
                bench.Time(() => bench.Spec("task", "done", "T001"), () => bench.Spec("task", "undo", "T001"))
            );
        }
    }
}
