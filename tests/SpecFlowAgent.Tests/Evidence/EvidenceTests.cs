using System.Text.Json.Nodes;

namespace SpecFlowAgent.Tests.Evidence;

public class EvidenceTests
{
    private const string Evidence = $"{Sandbox.Folder}/evidence.jsonl";
    private const string Report = $"{Sandbox.Folder}/validation.md";

    private static void Gate(Sandbox box, string run, string extra = "") =>
        box.Write(
            Sandbox.Config,
            $$"""{ {{extra}} "gates": [{ "name": "test", "run": {{JsonValue.Create(run).ToJsonString()}} }] }"""
        );

    [Fact]
    public void A_failing_check_refuses_the_tick_and_both_outcomes_leave_a_receipt()
    {
        using var box = Sandbox
            .Started("- [ ] T001 Work (`a.txt`)\n  - Check: `echo broken&& exit 3`")
            .Write("a.txt", "a")
            .WithGit();

        box.Run("task", "done", "T001").Exits(1, "exit code 3", "broken", "--waive");
        box.Ok("task", "done", "T001", "--waive", "The user accepts it");
        box.Ok("validate");
        box.Ok("session", "complete");

        var receipts = box.Read(Evidence).Trim().Split('\n').Select(line => JsonNode.Parse(line)).ToList();
        Assert.Equal(["plan", "refusal", "tick", "validation"], receipts.Select(receipt => (string)receipt["kind"]));
        Assert.Equal(
            (3, box.Git("rev-parse", "HEAD").Trim()),
            ((int)receipts[2]["runs"][0]["exit_code"], (string)receipts[2]["commit"])
        );
        Assert.StartsWith("ca978112ca1bbdca", (string)receipts[2]["files"]["a.txt"]);
        Assert.All([Report, $"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md"], path =>
            Assert.Contains("The user accepts it", box.Read(path))
        );
    }

    [Theory]
    [InlineData("Create the model (`never.txt`)", 1)]
    [InlineData("Add a way to remove items (`never.txt`)", 1)]
    [InlineData("Update the model (`old.txt`)", 1)]
    [InlineData("Delete the old model (`old.txt`)", 0)]
    [InlineData("Clean up the template (`old.txt`)", 0)]
    public void A_missing_file_is_fine_only_if_the_task_removed_it(string task, int exit)
    {
        using var box = Sandbox.Planned().Write("old.txt", "x").Start($"- [ ] T001 {task}");
        box.Delete("old.txt");

        box.Run("task", "done", "T001").Exits(exit, ".txt");
    }

    [Fact]
    public void Of_several_tasks_all_are_ticked_or_none()
    {
        using var box = Sandbox.Started("- [ ] T001 a\n- [ ] T002 b (`missing.txt`)");

        box.Run("task", "done", "T001", "T002").Exits(1, "None of the 2 tasks");

        Assert.Equal(0, (int)box.Json("analyze")["current_tasks"]["done"]);
    }

    [Theory]
    [InlineData("- [x] T001 a\n  - [ ] T002 b")]
    [InlineData("- [x] T001 a\n- [~] T002 b")]
    [InlineData("- [x] T001 a\n\n```\n- [ ] T002 b")]
    [InlineData("- plain bullet")]
    public void An_unfinished_list_never_passes_even_if_the_report_is_edited(string tasks)
    {
        using var box = Sandbox.Started(tasks);

        Assert.Equal(["tasks"], box.Failing());
        box.Replace(Report, "**Result**: FAIL", "**Result**: PASS");

        box.Run("session", "complete").Exits(1, "tasks.md:");
    }

    [Fact]
    public void Validate_checks_a_box_that_was_ticked_by_hand()
    {
        using var box = Sandbox.Started("- [x] T001 a\n  - Check: `exit 0`\n- [x] T002 b (`b.txt`)");
        Assert.Equal(2, box.Findings("tick-without-evidence").Count);

        Assert.Equal(["evidence"], box.Failing());
        Assert.Empty(box.Write("b.txt", "b").Failing());

        Assert.Empty(box.Findings());
    }

    [Fact]
    public void Ticks_from_before_adoption_are_left_alone()
    {
        using var box = Sandbox.Started("- [x] T001 a (`long-gone.txt`)\n- [ ] T002 b");
        box.Delete(Sandbox.Config);
        box.Ok("init");
        box.Ok("gates", "add", "build", "exit 0");

        box.Replace(Sandbox.Tasks, "[ ] T002", "[x] T002");

        Assert.Contains("T002", (string)box.Findings("tick-without-evidence").Single()["message"]);
        Assert.Empty(box.Failing());
    }

    [Theory]
    [InlineData(Sandbox.Tasks, "- [ ] T003 c\n", "", "task-deleted")]
    [InlineData(Sandbox.Tasks, "- [ ] T003 c\n", "- [-] T003 c\n  - Dropped: by hand\n", "task-deleted")]
    [InlineData(Sandbox.Config, "exit 0", "echo fine", "gate-changed")]
    [InlineData(Sandbox.Config, "{ \"name\": \"build\", \"run\": \"exit 0\" }", "", "no-gates gate-changed")]
    public void A_shortcut_fails_until_it_is_waived_and_the_waiver_stays(
        string path,
        string old,
        string text,
        string names
    )
    {
        using var box = Sandbox.Started("- [ ] T001 a\n- [ ] T003 c");
        box.Ok("task", "done", "T001");
        box.Replace(path, old, text);
        box.Run("task", "done", "T003");
        box.Ok("session", "ready");

        Assert.Equal(names.Split(' '), box.Failing());
        Assert.Empty(
            box.Failing([.. names.Split(' ').SelectMany(name => new[] { "--waive", $"{name}=Agreed with the user" })])
        );

        Assert.Empty(box.Failing());
        Assert.Contains("Agreed with the user", box.Read(Report));
    }

    [Fact]
    public void Undo_does_not_wipe_a_refusal()
    {
        using var box = Sandbox.Started("- [ ] T001 a\n  - Check: `exit 1`\n- [ ] T002 b");
        box.Run("task", "done", "T001").Exits(1);
        box.Ok("task", "add", "Extra");
        box.Ok("undo");
        box.Replace(Sandbox.Tasks, "exit 1", "exit 0");

        box.Ok("task", "done", "T001", "T002");

        Assert.Equal(["check-changed"], box.Failing());
    }

    [Fact]
    public void Honest_replanning_needs_no_waiver_and_is_listed()
    {
        using var box = Sandbox.Started(
            "- [ ] T001 a\n- [ ] T002 b (`b.txt`)\n- [ ] T003 c\n- [ ] T004 d\n- [ ] T005 e"
        );
        box.Replace(Sandbox.Tasks, "- [ ] T005 e\n", "");
        box.Replace($"{Sandbox.Folder}/spec.md", "| None | |", "| `b.txt` | Only for T002 |");
        box.Ok("task", "done", "T001");

        box.Ok("task", "drop", "T002", "--why", "Not needed");
        box.Ok("session", "split", "Later", "--tasks", "T004");
        box.Ok("task", "add", "New work");
        box.Replace(Sandbox.Tasks, "T003 c", "T003 c, said better");
        box.Ok("task", "done", "T003", "T005");

        Assert.Empty(box.Failing());
        Assert.All(
            ["T002 dropped: Not needed", "T003 reworded", "T004 moved to phase00-session01b-later", "T005 added"],
            line => Assert.Contains(line, box.Read(Report))
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Completion_names_the_code_that_changed_after_validation(bool hasGit)
    {
        using var box = Sandbox.Started().Write(".gitignore", "*.log\n").Write("src/a.txt", "1");
        _ = hasGit && box.WithGit() is null;
        box.Ok("task", "done", "T001", "T002");
        box.Write("src/b.txt", "1").Ok("validate");

        box.Write("src/a.txt", "2").Run("session", "complete").Exits(1, "changed after the validation: src/a.txt.");

        box.Write("src/a.txt", "1").Write("src/build.log", "ignored");
        _ = hasGit && box.Commit() is null;
        box.Ok("session", "complete");
    }

    [Fact]
    public void Changed_code_can_be_waived_and_the_summary_names_it()
    {
        using var box = Sandbox.Validated();
        box.Ok("validate", "--waive", "code-changed=A watcher rewrites it");

        box.Write("generated.txt", "x").Ok("session", "complete");

        Assert.Contains(
            "A watcher rewrites it (The code changed after the validation: generated.txt.)",
            box.Read($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md")
        );
    }

    [Fact]
    public void Nothing_slips_in_between_validation_and_completion()
    {
        using var box = Sandbox.Validated();
        box.Run("session", "adopt", Sandbox.First).Exits(1, "skip its validation");

        box.Replace(Sandbox.Tasks, "Second", "Second\n- [x] T003 Never checked");
        box.Run("session", "complete").Exits(1, "tasks changed");
        box.Ok("validate");
        box.Replace(Sandbox.Config, "exit 0", "exit 1");
        box.Run("session", "complete").Exits(1, "gates changed");
        box.Delete(Evidence);
        box.Run("session", "complete").Exits(1, "no passing validation is on record");
    }

    [Fact]
    public void A_gate_that_runs_no_test_warns_until_the_project_has_one()
    {
        using var box = Sandbox.Planned();
        Gate(box, "echo No tests found, exiting with code 0");
        box.Start("- [ ] T001 a").Ok("task", "done", "T001");

        box.Ok("validate").Exits(0, "WARN   no-tests");

        box.Write("tests/cart.test.js", "test('adds', () => {});");
        Assert.Equal(["no-tests"], box.Failing());
        box.Run("gates", "run").Exits(1, "ran no test");
    }

    [UnixFact]
    public void Lost_tests_are_noticed_across_sessions_and_validating_twice_does_not_help()
    {
        using var box = Sandbox.Planned().Write("out.txt", "5 passed in 0.1s");
        Gate(box, "cat out.txt");
        box.Finish();
        box.Start("- [ ] T001 a").Ok("task", "done", "T001");

        Assert.All(["4 passed in 0.1s", "4 passed in 0.1s", "6 passed, 1 skipped in 0.1s", "nothing"], output =>
            Assert.Equal(["test-count"], box.Write("out.txt", output).Failing())
        );

        Assert.Empty(box.Write("out.txt", "6 passed in 0.1s").Failing());
    }

    [Fact]
    public void Only_the_lines_that_the_session_added_are_warned_of()
    {
        using var box = Sandbox.Planned().Write("a.js", "// TODO old é\n");
        Gate(box, "exit 0", "\"ascii_source\": true,");
        box.Start("- [ ] T001 a (`a.js`)")
            .Write("a.js", "\uFEFFone\n// TODO old é\n// TODO new\n")
            .Write("b.bin", [0, 200, 0])
            .Ok("task", "done", "T001");

        var result = box.Ok("validate").Exits(0, "a.js:3 has a TODO.", "named by no task: b.bin.");

        Assert.DoesNotContain("a.js:2", result.Text);
        Assert.Equal(["source-ascii"], box.Write("a.js", "é").Failing());
    }

    [UnixFact]
    public void A_time_out_and_a_cancellation_end_even_an_orphaned_child()
    {
        using var box = Sandbox
            .Planned()
            .Write(
                Sandbox.Config,
                """{ "gates": [{ "name": "slow", "run": "(sleep 300 & echo $! > pid); sleep 300", "timeout_seconds": 2 }] }"""
            );

        box.Run("gates", "run").Exits(1, "timed out after 2 s");
        Assert.True(IsGone());

        box.Delete("pid");
        box.Replace(Sandbox.Config, "2 }", "300 }");
        using var stop = new CancellationTokenSource();
        box.Cancellation = stop.Token;
        new Thread(() =>
        {
            SpinWait.SpinUntil(() => box.Exists("pid") && box.Read("pid").Length > 0);
            stop.Cancel();
        }).Start();
        box.Run("gates", "run").Exits(130);
        Assert.True(IsGone());

        // Without setsid there is no process group, and an orphan is out of reach.
        bool IsGone() =>
            !OperatingSystem.IsLinux()
            || box.Exec("ps", "-o", "stat=", "-p", box.Read("pid").Trim()).Out.Trim() is "" or ['Z', ..];
    }

    [Fact]
    public void A_secret_in_a_check_stays_out_of_the_receipts()
    {
        var key = "ghp_" + "Zq8vR2mK9xL4pT7wN1cB6hJ3fD5gS0aYeU2i";
        using var box = Sandbox.Started($"- [ ] T001 a\n  - Check: `echo {key}&& exit 1`");

        var result = box.Run("task", "done", "T001").Exits(1, "[REDACTED]");

        Assert.DoesNotContain(key, result.Text + box.Read(Evidence));
        Assert.Single(box.Findings("secret"));
    }
}
