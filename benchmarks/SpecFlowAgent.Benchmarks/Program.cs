using System.CommandLine;
using SpecFlowAgent.Benchmarks;

var spec = new Option<string>("--spec") { Description = "The executable to time; by default the portable one built with this program" };
var runs = new Option<int>("--runs") { Description = "Timed runs per figure", DefaultValueFactory = _ => 9 };
Dictionary<string, Action<Bench>> parts = new()
{
    ["tick"] = TickBenchmark.Run,
    ["graph"] = GraphBenchmark.Run,
};
var only = new Argument<string[]>("PART") { Description = "The parts to run; by default all", Arity = ArgumentArity.ZeroOrMore }.AcceptOnlyFromAmong([.. parts.Keys]);
var root = new RootCommand("Times whole processes and prints Markdown tables.") { spec, runs, only };
root.SetAction(parsed =>
{
    var executable = Path.GetFullPath(parsed.GetValue(spec) ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "spec.exe" : "spec"));
    foreach (var name in parsed.GetValue(only) is { Length: > 0 } chosen ? chosen : [.. parts.Keys])
    {
        using var bench = new Bench(executable, parsed.GetValue(runs));
        parts[name](bench);
        Console.WriteLine();
    }
});
return root.Parse(args).Invoke();
