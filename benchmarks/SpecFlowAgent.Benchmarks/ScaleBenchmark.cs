using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Benchmarks;

/// <summary>Whether time and memory grow faster than the project. One phase is made with spec itself, receipts and all, and then repeated.</summary>
internal static partial class ScaleBenchmark
{
    private const int PerPhase = 10;

    public static void Run(Bench bench)
    {
        bench.Folder = "seed";
        var seed = Seed(bench);
        Bench.Header(
            "Sessions",
            "`analyze --json` (ms)",
            "With `--sessions` (ms)",
            "`brief` (ms)",
            "`check` (ms)",
            "`check`, peak (MB)"
        );
        foreach (var count in (int[])[500, 5000])
        {
            bench.Folder = $"{count}";
            Repeat(bench, seed, count / PerPhase);
            var findings = JsonNode.Parse(bench.Spec("check", "--json"))?["findings"]?.AsArray();
            Bench.Row(
                findings?.Count == 0
                    ? $"{count:N0}"
                    : throw new InvalidOperationException($"The generated project is not clean: {findings?[0]}"),
                Time("analyze", "--json"),
                Time("analyze", "--json", "--sessions"),
                Time("brief"),
                Time("check"),
                bench.PeakMegabytes("check")
            );
        }

        double Time(params string[] arguments) => bench.Time(() => bench.Spec(arguments), times: 3);
    }

    private static Dictionary<string, string> Seed(Bench bench)
    {
        bench.Spec("init", "--agent", "roo");
        bench.Spec("gates", "add", "build", "exit 0");
        bench.Spec([
            "phase",
            "new",
            "Work",
            .. Enumerable.Range(1, PerPhase).Select(session => $"--session=Part {session}"),
        ]);
        for (var session = 0; session < PerPhase; session++)
        {
            var tasks = (string?)JsonNode.Parse(bench.Spec("session", "start", "--json"))?["tasks"] ?? "";
            var ids = Enumerable.Range(1, 20).Select(task => $"T{task:000}").ToList();
            bench.Write(
                tasks,
                File.ReadAllText(Path.Combine(bench.Folder, tasks))
                    .Replace(
                        "## Testing",
                        string.Concat(
                            ids.Select(id =>
                                $"- [ ] {id} Store an order, and refuse a duplicate\n  - Check: `exit 0`\n"
                            )
                        ) + "\n## Testing"
                    )
            );
            bench.Spec(["task", "done", .. ids]);
            bench.Spec("validate");
            bench.Spec("session", "complete");
        }

        return Directory
            .GetFiles(Path.Combine(bench.Folder, ".spec_system"), "*", SearchOption.AllDirectories)
            .Where(path => !path.Contains(".local", StringComparison.Ordinal))
            .ToDictionary(path => Path.GetRelativePath(bench.Folder, path).Replace('\\', '/'), File.ReadAllText);
    }

    private static void Repeat(Bench bench, Dictionary<string, string> seed, int phases)
    {
        var state = JsonNode.Parse(seed[".spec_system/state.json"]) ?? new JsonObject();
        var (entry, numbers) = (state["phases"]?["0"], Enumerable.Range(0, phases).ToList());
        foreach (var (path, text) in seed)
        {
            (PhaseZero().IsMatch(path) ? numbers : [0]).ForEach(phase =>
                bench.Write(Renumber(path, phase), Renumber(text, phase))
            );
        }

        state["phases"] = new JsonObject(numbers.Select(phase => KeyValuePair.Create($"{phase}", entry?.DeepClone())));
        foreach (var key in (string[])["completed_sessions", "next_session_history"])
        {
            state[key] = new JsonArray([
                .. numbers.SelectMany(phase =>
                    state[key]
                        ?.AsArray()
                        .Select(item => JsonNode.Parse(Renumber(item?.ToJsonString() ?? "null", phase)))
                    ?? []
                ),
            ]);
        }

        bench.Write(".spec_system/state.json", state.ToJsonString(new() { WriteIndented = true }));
        bench.Write(
            ".spec_system/PRD/PRD.md",
            PhaseRow()
                .Replace(seed[".spec_system/PRD/PRD.md"], row =>
                    string.Concat(numbers.Select(phase => $"| {phase:00}{row.Value[4..]}"))
                )
        );
    }

    private static string Renumber(string text, int phase) => PhaseZero().Replace(text, $"{phase:00}");

    [GeneratedRegex("(?<=phase_?)00")]
    private static partial Regex PhaseZero();

    [GeneratedRegex(@"^\| 00 .*\n", RegexOptions.Multiline)]
    private static partial Regex PhaseRow();
}
