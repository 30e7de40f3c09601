namespace SpecFlowAgent.Tests.Workflow;

/// <summary>After <c>spec undo</c>, the receipts say what the files say.</summary>
public class UndoTests
{
    [Fact]
    public void An_undone_waiver_no_longer_holds()
    {
        using var box = Sandbox.Validated();
        box.Replace(Sandbox.Config, "exit 0", "echo other");
        box.Ok("validate", "--waive", "gate-changed=By mistake");

        box.Ok("undo");

        Assert.Equal(["gate-changed"], box.Failing());
    }

    [Fact]
    public void An_undone_untick_has_its_receipt_again_and_each_step_goes_back_in_turn()
    {
        using var box = Sandbox.Started();
        box.Ok("task", "done", "T001");
        box.Ok("task", "undo", "T001");
        box.Ok("task", "done", "T001");

        box.Ok("undo");
        box.Ok("undo");
        Assert.Empty(box.Findings());

        box.Ok("undo");
        box.Replace(Sandbox.Tasks, "[ ] T001", "[x] T001");
        Assert.Single(box.Findings("tick-without-evidence"));
    }

    [Fact]
    public void A_task_that_is_dropped_again_by_undo_was_not_dropped_by_hand()
    {
        using var box = Sandbox.Started();
        box.Ok("task", "done", "T001");
        box.Ok("task", "drop", "T002", "--why", "Not needed");
        box.Ok("task", "undo", "T002");

        box.Ok("undo");

        Assert.Empty(box.Failing());
    }

    [Fact]
    public void An_undone_drop_does_not_excuse_deleting_the_task()
    {
        using var box = Sandbox.Started();
        box.Ok("task", "done", "T001");
        box.Ok("session", "split", "Later", "--tasks", "T002");
        box.Ok("undo");

        box.Replace(Sandbox.Tasks, "- [ ] T002 [S0001] Second\n", "");

        Assert.Equal(["task-deleted"], box.Failing());
    }

    [Fact]
    public void An_undone_reopening_leaves_the_session_validated()
    {
        using var box = Sandbox.Validated();
        box.Ok("session", "complete");
        box.Ok("session", "reopen");

        box.Ok("undo");
        box.Ok("undo");

        box.Ok("session", "complete");
    }

    [UnixFact]
    public void An_undone_validation_verifies_nothing_and_an_undone_acceptance_is_stale_again()
    {
        using var box = Sandbox
            .Planned()
            .WithGate("echo 1 passed in 0.1s")
            .Write("test_a.py", "def test_fr_001(): pass\n");
        box.Write(Sandbox.Prd, box.Read(Sandbox.Prd) + "\n- FR-001: Adds\n").Start("- [ ] T001 a\n  - Covers: FR-001");
        box.Ok("task", "done", "T001");
        box.Ok("validate");
        Assert.Equal("verified", Status());

        box.Ok("undo");
        Assert.Equal("done", Status());

        box.Replace(Sandbox.Prd, "FR-001: Adds", "FR-001: Subtracts");
        box.Ok("trace", "--accept", "FR-001");
        box.Ok("undo").Exits(0, "spec trace");
        Assert.Equal("stale", Status());

        string Status() =>
            (string)
                box.Run("trace", "--json")
                    .Json["requirements"]
                    .AsArray()
                    .Single(each => (string)each["id"] == "FR-001")["status"];
    }

    [Fact]
    public void A_quick_tasks_waiver_is_taken_back_too()
    {
        using var box = Sandbox.Planned();
        box.Ok("quick", "new", "Fix it");
        box.Write(".spec_system/quick/fix-it/tasks.md", "# Tasks\n\n- [ ] T001 a (`missing.txt`)\n");
        box.Ok("task", "done", "T001", "--waive", "By mistake");

        box.Ok("undo");
        box.Replace(".spec_system/quick/fix-it/tasks.md", "[ ] T001", "[x] T001");

        Assert.Equal(["evidence"], box.Failing());
    }
}
