using System.CommandLine;
using SpecFlowAgent.Benchmarks;

var spec = new Option<string>("--spec")
{
    Description = "The executable to time; by default the portable one built with this program",
};
var runs = new Option<int>("--runs") { Description = "Timed runs per figure", DefaultValueFactory = _ => 21 };
var corpus = new Option<string>("--corpus") { Description = "For speed and tokens: a folder of Apex projects" };
var apex = new Option<string>("--apex") { Description = "For speed and tokens: a checkout of Apex Spec System" };
var openspec = new Option<string>("--openspec") { Description = "For speed: the openspec executable" };
var portable = new Option<string>("--portable")
{
    Description = "For speed: the installed portable package's executable",
};
var repomix = new Option<string>("--repomix") { Description = "For pack: the repomix executable" };
var repository = new Option<string>("--repository") { Description = "For pack: a git repository to bundle" };
Dictionary<string, Action<Bench, ParseResult>> parts = new()
{
    ["speed"] = (bench, parsed) =>
        SpeedBenchmark.Run(
            bench,
            parsed.GetValue(corpus),
            parsed.GetValue(apex),
            parsed.GetValue(openspec),
            parsed.GetValue(portable)
        ),
    ["scale"] = (bench, _) => ScaleBenchmark.Run(bench),
    ["tick"] = (bench, _) => TickBenchmark.Run(bench),
    ["graph"] = (bench, _) => GraphBenchmark.Run(bench),
    ["import"] = (bench, _) => ImportBenchmark.Run(bench),
    ["tokens"] = (bench, parsed) => TokenBenchmark.PerStep(bench, parsed.GetValue(corpus), parsed.GetValue(apex)),
    ["pack"] = (bench, parsed) => TokenBenchmark.Pack(bench, parsed.GetValue(repository), parsed.GetValue(repomix)),
};
var only = new Argument<string[]>("PART")
{
    Description = "The parts to run; by default all",
    Arity = ArgumentArity.ZeroOrMore,
}.AcceptOnlyFromAmong([.. parts.Keys]);
var root = new RootCommand("Times whole processes and prints Markdown tables.")
{
    spec,
    runs,
    corpus,
    apex,
    openspec,
    portable,
    repomix,
    repository,
    only,
};
root.SetAction(parsed =>
{
    var executable = Path.GetFullPath(
        parsed.GetValue(spec)
            ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "spec.exe" : "spec")
    );
    foreach (var name in parsed.GetValue(only) is { Length: > 0 } chosen ? chosen : [.. parts.Keys])
    {
        using var bench = new Bench(executable, parsed.GetValue(runs));
        parts[name](bench, parsed);
        Console.WriteLine();
    }
});
return root.Parse(args).Invoke();
