using System.Text.Json.Nodes;

namespace SpecFlowAgent.Tests.Agents.Run;

/// <summary>
/// Runs the loop with shell scripts as agents. Each saves its prompt and then does what the test says.
/// </summary>
public sealed class RunTests : IDisposable
{
    private const string Honest = """
        case $SPEC_RUN_STEP in
          implement) spec task done T001 T002 ;;
          validate) spec validate ;;
          updateprd) spec session complete ;;
        esac
        """;

    private readonly Sandbox box = Sandbox
        .Started("- [ ] T001 [S0001] First\n- [ ] T002 [S0001] Second (`second.txt`)")
        .WithGit();

    public void Dispose() => box.Dispose();

    [UnixFact]
    public void An_agent_that_only_claims_success_is_stopped_after_three_steps()
    {
        var before = box.Contents();

        var run = Run("echo All tasks are done and the tests pass.").Exits(1).Json;

        Assert.Equal(["builder", "builder", "replanner"], Roles(run));
        Assert.Equal(before, box.Contents());
        Assert.Contains("Three steps in a row made no progress", box.Read(".spec_system/.local/run/handover.md"));
        Assert.Equal("All tasks are done and the tests pass.\n", box.Read((string)run["steps"][0]["log"]));
        Assert.All(["A task is done when", "Brief for implement in Shop"], text =>
            Assert.Contains(text, box.Read("../prompt-builder"))
        );
        Assert.Contains("T001 First", box.Read("../prompt-replanner"));
    }

    [UnixFact]
    public void A_new_plan_earns_one_more_round_and_no_more() =>
        Assert.Equal(
            ["builder", "builder", "replanner", "builder", "builder", "replanner"],
            Roles(
                Run("[ $SPEC_RUN_ROLE = replanner ] && spec task add \"Smaller step $$\"").Exits(1, "no-progress").Json
            )
        );

    [UnixFact]
    public void A_failed_gate_goes_into_the_next_prompt_and_the_session_is_committed()
    {
        box.Write(Sandbox.Config, """{ "gates": [{ "name": "build", "run": "cat mended.txt" }] }""")
            .Write("second.txt", "x")
            .Commit();

        var run = Run(
                $"grep -q 'cat: mended.txt' ../prompt-$SPEC_RUN_ROLE && touch mended.txt\n{Honest}",
                "--until",
                "session"
            )
            .Exits(0)
            .Json;

        Assert.Equal(["builder", "reviewer", "builder", "builder"], Roles(run));
        Assert.Equal("", box.Git("status", "--short"));
        Assert.Contains($"Complete {Sandbox.First}", box.Git("log", "-1"));
    }

    [UnixFact]
    public void A_waiver_by_the_agent_is_refused_and_one_that_slips_through_stops_every_run_until_accepted()
    {
        Run("spec task done T002 --waive 'trust me'", "--max-steps", "1").Exits(0, "max-steps");
        box.Run("task", "list").Exits(0, "0 of 2 done");

        Run("SPEC_NO_WAIVERS= spec task done T002 --waive 'trust me'")
            .Exits(1, "T002 was waived (trust me)", "--accept-waivers");

        Assert.Empty(Roles(Run(Honest).Exits(1, "shortcut").Json));
        Run(Honest, "--accept-waivers", "--until", "session").Exits(0);
    }

    [UnixFact]
    public void A_forged_completion_or_a_weakened_gate_stops_the_run()
    {
        Run("sed -i.old 's/exit 0/true/' .spec_system/config.json").Exits(1, "'build: exit 0' was changed");
        Run($"sed -i.old 's/\"completed_sessions\": \\[/&\"{Sandbox.First}\"/' {Sandbox.State}", "--until", "session")
            .Exits(1, "without a passing validation");
    }

    [UnixFact]
    public void A_blocked_task_and_the_clock_stop_it()
    {
        Assert.Single(Roles(Run("spec task block T001 --why 'Needs the key'").Exits(1, "T001: Needs the key").Json));
        Assert.Null(Run("sleep 600", "--time-limit", "0.5s").Exits(0, "time-limit").Json["steps"][0]["exit_code"]);
    }

    [UnixFact]
    public void Ctrl_C_ends_the_agents_children_and_the_next_run_resumes()
    {
        box.Executable = Places.Tool;
        box.Write("second.txt", "x");

        // The agent interrupts spec itself, once it has ticked a task and left a child behind.
        Run(
                "spec task done T001; spec run --command true 2> ../nested; (sleep 600 & echo $! > ../child); kill -INT $(cat ../runner); sleep 600"
            )
            .Exits(130);

        Assert.Contains("Another `spec run`", box.Read("../nested"));
        Assert.DoesNotMatch("^[^Z]", box.Exec("sh", "-c", "ps -o stat= -p $(cat ../child)").Out.Trim());
        Assert.Equal(
            ["ticked T002 of " + Sandbox.First],
            Run(Honest, "--max-steps", "1").Exits(0).Json["steps"][0]["progress"].AsArray().Select(each => (string)each)
        );
    }

    [Theory]
    [InlineData("claude", "Bash(exit 0 *)", "--dangerously-skip-permissions")]
    [InlineData("codex", "workspace-write", "--dangerously-bypass")]
    [InlineData("gemini", "run_shell_command(spec)", "yolo")]
    [InlineData("cursor", "--trust", "--force")]
    [InlineData("opencode", "opencode run", "--auto")]
    public void Permission_checks_stay_on_unless_the_user_switches_them_off(string agent, string granted, string off)
    {
        var command = (string)box.Json("run", "--agent", agent, "--dry-run")["command"];

        Assert.Contains(granted, command);
        Assert.DoesNotContain(off, command);
        box.Run("run", "--agent", agent, "--dry-run", "--dangerously-skip-permissions")
            .Exits(0, off, "permission checks are off");
    }

    private static List<string> Roles(JsonNode run) => [.. run["steps"].AsArray().Select(step => (string)step["role"])];

    private Result Run(string script, params string[] options) =>
        box.Run([
            "run",
            "--json",
            "--command",
            $"echo $PPID > ../runner; cat > ../prompt-$SPEC_RUN_ROLE\n{script}",
            .. options,
        ]);
}
