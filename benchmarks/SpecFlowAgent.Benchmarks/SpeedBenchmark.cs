using System.Text.Json.Nodes;

namespace SpecFlowAgent.Benchmarks;

/// <summary>
/// The commands that agents and hooks call all day, beside the peers and beside a start that does nothing.
/// </summary>
internal static class SpeedBenchmark
{
    private const int PeerRuns = 7;

    public static void Run(Bench bench, string? corpus, string? apex, string? openSpec, string? portable)
    {
        if (corpus is null)
        {
            Console.WriteLine("speed: skipped; it needs --corpus.");
            return;
        }

        bench.UseFolder("midway");
        bench.CopyFrom(Path.Combine(corpus, "vidapi-midway"));
        var midSession = TimeMidSession(bench);

        bench.UseFolder("jobhunt");
        bench.CopyFrom(Path.Combine(corpus, "jobhunt"));
        var project = TimeWholeProject(bench);
        var others = new OtherProgramTimes(
            ApexScript: TimeApexScript(bench, apex),
            PortableSpec: TimePortableSpec(bench, portable),
            OpenSpec: TimeOpenSpec(bench, openSpec)
        );

        PrintTable(midSession, project, others);
    }

    private static MidSessionTimes TimeMidSession(Bench bench)
    {
        var next = bench.SpecJson("task", "next", "--json");
        var tasksPath = Path.Combine(bench.Folder, (string?)next?["file"] ?? "");
        var editEvent = new JsonObject
        {
            ["tool_name"] = "Edit",
            ["tool_input"] = new JsonObject { ["file_path"] = tasksPath },
        };
        var hookInput = editEvent.ToJsonString();
        return new MidSessionTimes(
            Version: bench.TimeSpec("--version"),
            TaskNext: bench.TimeSpec("task", "next"),
            Hook: bench.Time(() => bench.RunWithInput(hookInput, bench.SpecExecutable, "hook", "post-edit")),
            Brief: bench.TimeSpec("brief")
        );
    }

    private static WholeProjectTimes TimeWholeProject(Bench bench) =>
        new(
            Analyze: bench.TimeSpec("analyze", "--json"),
            AnalyzeSessions: bench.TimeSpec("analyze", "--json", "--sessions"),
            Brief: bench.TimeSpec("brief"),
            Check: bench.TimeSpec("check")
        );

    private static double? TimeApexScript(Bench bench, string? apex)
    {
        if (apex is null)
        {
            return null;
        }

        var script = Path.Combine(apex, "scripts", "analyze-project.sh");
        return bench.Time(() => bench.Run("bash", script, "--json"), runs: PeerRuns);
    }

    private static double? TimePortableSpec(Bench bench, string? portable)
    {
        if (portable is null)
        {
            return null;
        }

        return bench.Time(() => bench.Run(portable, "analyze", "--json"));
    }

    /// <summary>Moves to a folder of its own, where each of the project's task lists becomes a change.</summary>
    private static double? TimeOpenSpec(Bench bench, string? openSpec)
    {
        if (openSpec is null)
        {
            return null;
        }

        var specFolder = Path.Combine(bench.Folder, ".spec_system");
        var taskLists = Directory.GetFiles(specFolder, "tasks.md", SearchOption.AllDirectories);
        bench.UseFolder("openspec");
        foreach (var taskList in taskLists)
        {
            var session = Path.GetFileName(Path.GetDirectoryName(taskList));
            bench.WriteFile($"openspec/changes/{session}/tasks.md", File.ReadAllText(taskList));
        }

        Environment.SetEnvironmentVariable("OPENSPEC_TELEMETRY", "0");
        var listing = JsonNode.Parse(bench.Run(openSpec, "list", "--json"));
        var listed = listing?["changes"]?.AsArray().Count;
        if (listed != taskLists.Length)
        {
            throw new InvalidOperationException($"OpenSpec listed {listed} of {taskLists.Length}.");
        }

        return bench.Time(() => bench.Run(openSpec, "list", "--json"), runs: PeerRuns);
    }

    private static void PrintTable(MidSessionTimes midSession, WholeProjectTimes project, OtherProgramTimes others)
    {
        var startup = midSession.Version;
        var apex = new Peer("Apex's script", others.ApexScript);
        var openSpec = new Peer("`openspec list --json`", others.OpenSpec);

        Table.Header("Work", "Time (ms)", "Compared with", "Target", "Result");
        Table.Row("`spec --version`", startup, "", "", "");
        CompareWithPeer("`analyze --json`", project.Analyze, apex, minSpeedup: 100);
        CompareWithStartup("`analyze --json`", project.Analyze, startup, maxRatio: 2);
        CompareWithPeer("`analyze --json --sessions`", project.AnalyzeSessions, openSpec, minSpeedup: 15);
        CompareWithStartup("`task next`, in mid-session", midSession.TaskNext, startup, maxRatio: 4);
        CompareWithStartup("`hook post-edit` on its `tasks.md`", midSession.Hook, startup, maxRatio: 4);
        CompareWithStartup("`brief`, in mid-session", midSession.Brief, startup, maxRatio: 30);
        CompareWithStartup("`brief`", project.Brief, startup, maxRatio: 30);
        CompareWithStartup("`check`", project.Check, startup, maxRatio: 15);
        CompareWithPeer("Portable `analyze --json`", others.PortableSpec, apex, minSpeedup: 8);
    }

    private static void CompareWithStartup(string work, double time, double startup, int maxRatio)
    {
        var comparison = $"{time / startup:0.0} times `--version`";
        var isMet = time <= startup * maxRatio;
        Table.Row(work, time, comparison, $"at most {maxRatio}", ResultOf(isMet));
    }

    /// <summary>Prints nothing unless both sides were timed.</summary>
    private static void CompareWithPeer(string work, double? time, Peer peer, int minSpeedup)
    {
        if (time is not { } ours || peer.Time is not { } theirs)
        {
            return;
        }

        var comparison = $"{theirs / ours:0.0} times faster than {peer.Name} ({theirs:N0} ms)";
        var isMet = theirs >= ours * minSpeedup;
        Table.Row(work, ours, comparison, $"at least {minSpeedup}", ResultOf(isMet));
    }

    private static string ResultOf(bool isMet) => isMet ? "met" : "missed";

    /// <summary>Milliseconds in a project that has a session in progress.</summary>
    private sealed record MidSessionTimes(double Version, double TaskNext, double Hook, double Brief);

    /// <summary>Milliseconds for the commands that read all of a project.</summary>
    private sealed record WholeProjectTimes(double Analyze, double AnalyzeSessions, double Brief, double Check);

    /// <summary>Milliseconds for the programs named on the command line; null for one that was not.</summary>
    private sealed record OtherProgramTimes(double? ApexScript, double? PortableSpec, double? OpenSpec);

    /// <summary>Another tool that does the same work.</summary>
    private sealed record Peer(string Name, double? Time);
}
