namespace SpecFlowAgent.Benchmarks;

/// <summary>The tokens and time that it takes to bundle a repository's C# files, with repomix and with spec.</summary>
internal static class PackBenchmark
{
    public static void Run(Bench bench, string? repository, string? repomix)
    {
        if (repository is null || repomix is null)
        {
            Console.WriteLine("Pack: skipped; it needs --repository and --repomix.");
            return;
        }

        bench.Run("git", "clone", "-q", Path.GetFullPath(repository), ".");
        bench.Spec("init", "--agent", "roo");

        var spec = bench.SpecExecutable;
        string[] specArguments = ["pack", "@**/*.cs"];
        string[] repomixArguments = ["--include", "**/*.cs", "--stdout", "--style", "markdown"];
        Table.Header("Every C# file", "Tokens", "Time (ms)");
        Measure(bench, "`repomix`", repomix, repomixArguments);
        Measure(bench, "`spec pack`", spec, specArguments);
        var budget = Measure(bench, "`repomix --compress`", repomix, [.. repomixArguments, "--compress"]);
        Measure(bench, "`spec pack`, with that as its budget", spec, [.. specArguments, "--budget", $"{budget}"]);
    }

    /// <summary>Prints a row for one way of bundling, and returns the tokens in its bundle.</summary>
    private static int Measure(Bench bench, string title, string program, string[] arguments)
    {
        var bundle = "";
        void Pack()
        {
            bundle = bench.Run(program, arguments);
        }

        var time = bench.Time(Pack, runs: Bench.FewRuns);
        var tokens = Tokens.InText(bundle);
        Table.Row(title, tokens, time);
        return tokens;
    }
}
