using System.Text.Json.Nodes;

namespace SpecFlowAgent.Benchmarks;

/// <summary>The commands that agents and hooks call all day, beside the peers and beside a start that does nothing.</summary>
internal static class SpeedBenchmark
{
    public static void Run(Bench bench, string? corpus, string? apex, string? openspec, string? portable)
    {
        if (corpus is null)
        {
            Console.WriteLine("speed: skipped; it needs --corpus.");
            return;
        }

        bench.Folder = "midway";
        bench.Copy(Path.Combine(corpus, "vidapi-midway"));
        var tasks = Path.Combine(
            bench.Folder,
            (string?)JsonNode.Parse(bench.Spec("task", "next", "--json"))?["file"] ?? ""
        );
        var edit = new JsonObject
        {
            ["tool_name"] = "Edit",
            ["tool_input"] = new JsonObject { ["file_path"] = tasks },
        }.ToJsonString();
        var (start, next, hook, midBrief) = (
            Time("--version"),
            Time("task", "next"),
            bench.Time(() => bench.Feed(edit, bench.Executable, "hook", "post-edit")),
            Time("brief")
        );

        bench.Folder = "jobhunt";
        bench.Copy(Path.Combine(corpus, "jobhunt"));
        var (analyze, sessions, brief, check) = (
            Time("analyze", "--json"),
            Time("analyze", "--json", "--sessions"),
            Time("brief"),
            Time("check")
        );
        double? script = apex is null
            ? null
            : bench.Time(
                () => bench.Run("bash", Path.Combine(apex, "scripts", "analyze-project.sh"), "--json"),
                times: 7
            );
        double? fallback = portable is null ? null : bench.Time(() => bench.Run(portable, "analyze", "--json"));
        var list = openspec is null ? (double?)null : OpenSpec(bench, openspec);

        Bench.Header("Work", "Time (ms)", "Compared with", "Target", "Result");
        Bench.Row("`spec --version`", start, "", "", "");
        Faster("`analyze --json`", analyze, "Apex's script", script, 100);
        Within("`analyze --json`", analyze, 2);
        Faster("`analyze --json --sessions`", sessions, "`openspec list --json`", list, 15);
        Within("`task next`, in mid-session", next, 4);
        Within("`hook post-edit` on its `tasks.md`", hook, 4);
        Within("`brief`, in mid-session", midBrief, 30);
        Within("`brief`", brief, 30);
        Within("`check`", check, 15);
        Faster("Portable `analyze --json`", fallback, "Apex's script", script, 8);

        double Time(params string[] arguments) => bench.Time(() => bench.Spec(arguments));
        void Within(string work, double time, int times) =>
            Bench.Row(
                work,
                time,
                $"{time / start:0.0} times `--version`",
                $"at most {times}",
                time <= start * times ? "met" : "missed"
            );
    }

    private static void Faster(string work, double? time, string peer, double? theirs, int times)
    {
        if (time is { } ours && theirs is { } other)
        {
            Bench.Row(
                work,
                ours,
                $"{other / ours:0.0} times faster than {peer} ({other:N0} ms)",
                $"at least {times}",
                other >= ours * times ? "met" : "missed"
            );
        }
    }

    /// <summary>Each of the project's task lists becomes a change.</summary>
    private static double OpenSpec(Bench bench, string openspec)
    {
        var lists = Directory.GetFiles(
            Path.Combine(bench.Folder, ".spec_system"),
            "tasks.md",
            SearchOption.AllDirectories
        );
        bench.Folder = "openspec";
        Array.ForEach(lists, list =>
            bench.Write(
                $"openspec/changes/{Path.GetFileName(Path.GetDirectoryName(list))}/tasks.md",
                File.ReadAllText(list)
            )
        );
        Environment.SetEnvironmentVariable("OPENSPEC_TELEMETRY", "0");
        var listed = JsonNode.Parse(bench.Run(openspec, "list", "--json"))?["changes"]?.AsArray().Count;
        return listed == lists.Length
            ? bench.Time(() => bench.Run(openspec, "list", "--json"), times: 7)
            : throw new InvalidOperationException($"OpenSpec listed {listed} of {lists.Length}.");
    }
}
