namespace SpecFlowAgent.Benchmarks;

/// <summary>What the proof adds to a validation, on real changes of real .NET repositories.</summary>
internal static class ProofBenchmark
{
    /// <param name="bench">Where to work.</param>
    /// <param name="checkouts">Repositories whose last commit is played as a session.</param>
    public static void Run(Bench bench, string[] checkouts)
    {
        if (checkouts.Length == 0)
        {
            Console.WriteLine("proof: skipped; it needs --change.");
            return;
        }

        Table.Header("Change", "Gates alone (s)", "`validate`, warm (s)", "Ratio", "Cold (s)", "After no edit (s)");
        foreach (var checkout in checkouts.Select(Path.GetFullPath))
        {
            var name = Path.GetFileName(checkout);
            bench.UseFolder($"{name}/repository");
            Environment.SetEnvironmentVariable("SPEC_PROOF_DIR", Path.GetDirectoryName(bench.Folder));
            Measure(bench, name, editedFile: PlayLastCommit(bench, checkout));
        }
    }

    /// <returns>The first source file of the product that the commit changes.</returns>
    private static string PlayLastCommit(Bench bench, string checkout)
    {
        bench.Run("git", "clone", "-q", checkout, ".");
        bench.Run("git", "remote", "remove", "origin");
        var commit = bench.Run("git", "rev-parse", "HEAD").Trim();
        var changed = bench.Run("git", "diff", "--name-only", "HEAD~1", "HEAD").Split('\n');
        var product = changed.First(path =>
            path.StartsWith("src/", StringComparison.Ordinal) && path.EndsWith(".cs", StringComparison.Ordinal)
        );
        bench.Run("git", "reset", "-q", "--hard", "HEAD~1");
        bench.Spec("init", "--agent", "roo");
        bench.Spec("phase", "new", "One", "--session", "One");
        bench.Spec("session", "start");
        bench.Spec("task", "add", $"Make the change ({product})", "--check", "exit 0");
        bench.Run("git", "checkout", commit, "--", ".");
        bench.Spec("task", "done", "T001");
        bench.Spec("gates", "run");
        return Path.Combine(bench.Folder, product);
    }

    private static void Measure(Bench bench, string name, string editedFile)
    {
        void EditOneLine() => File.AppendAllText(editedFile, $"// {Guid.NewGuid()}\n");

        var gates = bench.Time(() => bench.Spec("gates", "run"), EditOneLine, Bench.FewRuns);
        var cold = Bench.TimeOnce(() => Validate(bench), EditOneLine);
        var warm = bench.Time(() => Validate(bench), EditOneLine, Bench.FewRuns);
        var again = bench.Time(() => RequireNoGateRan(Validate(bench)), runs: Bench.FewRuns);
        Table.Row(name, gates / 1000, warm / 1000, warm / gates, cold / 1000, again / 1000);
    }

    private static string Validate(Bench bench)
    {
        var result = bench.SpecJson("validate", "--json");
        if ((string?)result?["proof"]?["verdict"] != "clean")
        {
            throw new InvalidOperationException($"The proof is not clean:\n{result?["proof"]}");
        }

        return $"{result["remarks"]}";
    }

    private static void RequireNoGateRan(string remarks)
    {
        if (!remarks.Contains("none ran", StringComparison.Ordinal))
        {
            throw new InvalidOperationException("A gate ran, though nothing was edited.");
        }
    }
}
