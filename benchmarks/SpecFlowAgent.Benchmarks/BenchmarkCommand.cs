using System.CommandLine;

namespace SpecFlowAgent.Benchmarks;

/// <summary>The command line: which benchmarks to run, and where to find what they compare spec with.</summary>
internal static class BenchmarkCommand
{
    private const int DefaultRuns = 21;

    private static readonly Option<string> Spec = new("--spec")
    {
        Description = "The executable to time; by default the portable one built with this program",
    };

    private static readonly Option<int> Runs = new("--runs")
    {
        Description = "Timed runs per figure",
        DefaultValueFactory = _ => DefaultRuns,
    };

    private static readonly Option<string> Corpus = new("--corpus")
    {
        Description = "For speed and tokens: a folder of Apex projects",
    };

    private static readonly Option<string> Apex = new("--apex")
    {
        Description = "For speed and tokens: a checkout of Apex Spec System",
    };

    private static readonly Option<string> OpenSpec = new("--openspec")
    {
        Description = "For speed: the openspec executable",
    };

    private static readonly Option<string> Portable = new("--portable")
    {
        Description = "For speed: the installed portable package's executable",
    };

    private static readonly Option<string> Repomix = new("--repomix")
    {
        Description = "For pack: the repomix executable",
    };

    private static readonly Option<string> Repository = new("--repository")
    {
        Description = "For pack: a git repository to bundle",
    };

    private static readonly Option<string[]> Changes = new("--change")
    {
        Description = "For proof: a .NET repository, whose last commit is played as a session. It may be repeated",
    };

    private static readonly Argument<string[]> PartNames = new("PART")
    {
        Description = "The parts to run; by default all",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Dictionary<string, Action<Bench, ParseResult>> Parts = new()
    {
        ["speed"] = RunSpeed,
        ["scale"] = (bench, _) => ScaleBenchmark.Run(bench),
        ["team"] = (bench, _) => TeamBenchmark.Run(bench),
        ["tick"] = (bench, _) => TickBenchmark.Run(bench),
        ["proof"] = (bench, parsed) => ProofBenchmark.Run(bench, parsed.GetValue(Changes) ?? []),
        ["graph"] = (bench, _) => GraphBenchmark.Run(bench),
        ["import"] = (bench, _) => ImportBenchmark.Run(bench),
        ["tokens"] = (bench, parsed) => TokenBenchmark.Run(bench, parsed.GetValue(Corpus), parsed.GetValue(Apex)),
        ["pack"] = (bench, parsed) => PackBenchmark.Run(bench, parsed.GetValue(Repository), parsed.GetValue(Repomix)),
    };

    public static RootCommand Build()
    {
        var root = new RootCommand("Times whole processes and prints Markdown tables.")
        {
            Spec,
            Runs,
            Corpus,
            Apex,
            OpenSpec,
            Portable,
            Repomix,
            Repository,
            Changes,
            PartNames.AcceptOnlyFromAmong([.. Parts.Keys]),
        };
        root.SetAction(RunParts);
        return root;
    }

    private static void RunParts(ParseResult parsed)
    {
        var executable = Path.GetFullPath(parsed.GetValue(Spec) ?? DefaultExecutable());
        var chosen = parsed.GetValue(PartNames) ?? [];
        var names = chosen.Length > 0 ? chosen : [.. Parts.Keys];
        foreach (var name in names)
        {
            using var bench = new Bench(executable, parsed.GetValue(Runs));
            Parts[name](bench, parsed);
            Console.WriteLine();
        }
    }

    private static void RunSpeed(Bench bench, ParseResult parsed) =>
        SpeedBenchmark.Run(
            bench,
            corpus: parsed.GetValue(Corpus),
            apex: parsed.GetValue(Apex),
            openSpec: parsed.GetValue(OpenSpec),
            portable: parsed.GetValue(Portable)
        );

    private static string DefaultExecutable()
    {
        var name = OperatingSystem.IsWindows() ? "spec.exe" : "spec";
        return Path.Combine(AppContext.BaseDirectory, name);
    }
}
