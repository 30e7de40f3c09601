namespace SpecFlowAgent.Benchmarks;

/// <summary>What parallel agents save, and what a team's unfolded books cost.</summary>
internal static class TeamBenchmark
{
    private const int Sessions = 6;
    private const int Phases = 50;
    private const int SecondsPerStep = 5;

    /// <summary>An agent that mostly waits, as a real one does for its model.</summary>
    private static readonly string Agent = $$"""
        cat >/dev/null; sleep {{SecondsPerStep}}
        case $SPEC_RUN_STEP in
        plansession)
          id=$(spec session start --json | sed -n 's/.*"session": "\(.*\)".*/\1/p')
          sed -i 's/\[FILL:[^]]*]/None/' .spec_system/specs/$id/spec.md
          spec task add "Write it ($id.txt)" && spec session ready ;;
        *)
          echo done > "$(spec task next | grep -o 'phase[^ ]*txt' | head -1)"
          spec task done T001 && spec validate && spec session complete ;;
        esac
        """;

    public static void Run(Bench bench)
    {
        var serial = TimeRun(bench, "serial");
        var parallel = TimeRun(bench, "parallel", "--parallel", "3");
        Table.Header($"{Sessions} sessions of two {SecondsPerStep} s steps", "Time (ms)");
        Table.Row("`spec run`", serial);
        Table.Row("`spec run --parallel 3`", parallel);

        WriteUnfolded(bench);
        var unfolded = bench.TimeSpec("analyze", "--json");
        bench.Spec("check", "--fix", "--strict");
        Table.Header($"{Phases * SeedProject.SessionsPerPhase} sessions", "`analyze --json` (ms)");
        Table.Row("Unfolded", unfolded);
        Table.Row("Folded", bench.TimeSpec("analyze", "--json"));
    }

    private static void StartTeam(Bench bench, string folder)
    {
        bench.UseFolder(folder);
        bench.Spec("init", "--team", "--agent", "generic");
        bench.Spec("gates", "add", "build", "exit 0");
        bench.WriteFile(".spec_system/PRD/PRD.md", "# Work\n");
        bench.CommitAll();
        bench.Run("git", "config", "user.name", "Benchmark");
        bench.Run("git", "config", "user.email", "benchmark@example.com");
    }

    private static void PlanPhase(Bench bench, string name, int sessions) =>
        bench.Spec([
            "phase",
            "new",
            name,
            .. Enumerable.Range(1, sessions).Select(number => $"--session=Part {number}"),
        ]);

    private static double TimeRun(Bench bench, string folder, params string[] options)
    {
        StartTeam(bench, folder);
        PlanPhase(bench, "Work", Sessions);
        bench.CommitAll();
        var time = Bench.TimeOnce(() => bench.Spec(["run", "--command", Agent, .. options]), before: null);
        RequireCompleted(bench, Sessions);
        return time;
    }

    /// <summary>Every session is taken through its commands, so the entries are real ones.</summary>
    private static void WriteUnfolded(Bench bench)
    {
        StartTeam(bench, "unfolded");
        for (var phase = 0; phase < Phases; phase++)
        {
            PlanPhase(bench, $"Work {phase}", SeedProject.SessionsPerPhase);
            for (var session = 0; session < SeedProject.SessionsPerPhase; session++)
            {
                bench.Spec("session", "start", "--no-claim");
                bench.Spec("task", "add", "Store an order", "--check", "exit 0");
                bench.Spec("task", "done", "T001");
                bench.Spec("validate");
                bench.Spec("session", "complete");
            }
        }

        RequireCompleted(bench, Phases * SeedProject.SessionsPerPhase);
    }

    private static void RequireCompleted(Bench bench, int count)
    {
        var completed = (int?)bench.SpecJson("analyze", "--json")?["completed_sessions_count"];
        if (completed != count)
        {
            throw new InvalidOperationException($"{completed} of {count} sessions are complete.");
        }
    }
}
