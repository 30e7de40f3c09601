namespace SpecFlowAgent.Benchmarks;

/// <summary>Whether time and memory grow faster than the project.</summary>
internal static class ScaleBenchmark
{
    private static readonly int[] SessionCounts = [500, 5000];

    public static void Run(Bench bench)
    {
        bench.UseFolder("seed");
        var seed = SeedProject.Create(bench);

        Table.Header(
            "Sessions",
            "`analyze --json` (ms)",
            "With `--sessions` (ms)",
            "`brief` (ms)",
            "`check` (ms)",
            "`check`, peak (MB)"
        );
        foreach (var sessionCount in SessionCounts)
        {
            bench.UseFolder($"{sessionCount}");
            seed.WriteRepeated(bench, phaseCount: sessionCount / SeedProject.SessionsPerPhase);
            RequireNoFindings(bench);
            Table.Row(
                $"{sessionCount:N0}",
                bench.TimeSlowSpec("analyze", "--json"),
                bench.TimeSlowSpec("analyze", "--json", "--sessions"),
                bench.TimeSlowSpec("brief"),
                bench.TimeSlowSpec("check"),
                bench.PeakMegabytes("check")
            );
        }
    }

    private static void RequireNoFindings(Bench bench)
    {
        var findings = bench.SpecJson("check", "--json")?["findings"]?.AsArray();
        if (findings?.Count != 0)
        {
            throw new InvalidOperationException($"The generated project is not clean: {findings?[0]}");
        }
    }
}
