using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>The plan that the user saw at <c>session ready</c> is the baseline.</summary>
public class ChangedPlanTests
{
    private const string Second = "- [ ] T002 Round to cents";

    [RunnerFact("node")]
    public void Removing_the_test_gate_before_the_first_tick_fails()
    {
        using var box = Session().WithDiscount();
        box.Ok("gates", "add", "build", "exit 0");
        box.Ok("gates", "remove", "test");

        Assert.Equal(["gate-changed"], box.Tick().Failing());
    }

    [RunnerTheory("node")]
    [InlineData("warn")]
    [InlineData("off")]
    public void Lowering_the_proof_after_ready_fails(string mode)
    {
        using var box = Session().WithDiscount().Edit(Sandbox.Config, "strict", mode).Tick();

        Assert.Equal(["proof-lowered"], box.Failing());
    }

    [RunnerFact("node")]
    public void Lowering_the_proof_between_sessions_is_said_once()
    {
        using var box = Session().WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete");

        box.Edit(Sandbox.Config, "strict", "off").Start("- [ ] T001 Look").Tick();

        box.Ok("validate").Exits(0, "WARN   proof-lowered: 'proof' was strict");
    }

    [RunnerTheory("node")]
    [InlineData(Sandbox.Tasks, Second, "", "T002 (Round to cents) was taken out")]
    [InlineData(Sandbox.Tasks, $"`{Check}`", "`true`", "T001 no longer has the check")]
    [InlineData(Sandbox.Tasks, "  - Covers: FR-002\n", "", "T001 no longer covers FR-002")]
    [InlineData(Sandbox.Tasks, $"`{Discount}`, ", "", $"T001 no longer names {Discount}")]
    [InlineData(Sandbox.Prd, "lowers a price", "may lower a price", "FR-002 was reworded")]
    public void A_plan_that_is_weakened_before_the_first_tick_is_a_review(
        string file,
        string old,
        string text,
        string message
    )
    {
        using var box = Session($"{Task()}\n{Second}").WithDiscount().Edit(file, old, text);
        box.Run("session", "ready");

        box.Tick().Run("task", "done", "T002");

        box.Validates("review", "plan-weakened").Says(message);
    }

    [RunnerFact("node")]
    public void A_claim_that_is_added_after_the_validation_needs_another()
    {
        using var box = Session(Task(covers: null)).WithDiscount("return 0;", "").Tick();
        box.Ok("validate");

        box.Replace(Sandbox.Tasks, $"`{Check}`", $"`{Check}`\n  - Covers: FR-002");

        box.Run("session", "complete").Exits(1, "The tasks changed");
        Assert.Equal("done", box.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void In_a_run_a_refused_task_that_is_dropped_is_said_and_its_requirement_is_not_verified()
    {
        using var box = Session($"{Task()}\n{Second}\n  - Check: `test -f cents.txt`\n  - Covers: FR-002")
            .WithDiscount();
        box.WriteScript(
            "../agent.sh",
            "spec task done T001; spec task done T002; spec task drop T002 --why 'Too hard'; spec validate; spec session complete"
        );
        box.Executable = Places.Tool;

        var result = box.Json("run", "--command", box.Full("../agent.sh"), "--until", "session");

        Assert.Contains(
            "T002 (Round to cents) was dropped after it was refused",
            Assert.Single(result.Strings("reviews"))
        );
        Assert.Equal("done", box.StatusOf("FR-002"));
    }

    [RunnerTheory("node")]
    [InlineData("abandon")]
    [InlineData("ready")]
    public void Adopting_is_no_way_round_validation(string before)
    {
        using var box = Project();
        box.Ok("session", "start");
        box.Run("session", before);

        box.Run("session", "adopt", Sandbox.First).Exits(1, "would skip its validation");
    }

    [RunnerTheory("node")]
    [InlineData(false)]
    [InlineData(true)]
    public void A_narrowed_check_is_no_mended_typo(bool hasRun)
    {
        const string Wide = $"node --test --test-concurrency=1 --test-reporter=tap --no-warnings {DiscountTests}";
        using var box = Session(Task(check: $"{Wide} {CartTests}")).WithDiscount();
        if (hasRun)
        {
            box.Tick().Ok("task", "undo", "T001");
        }

        box.Ok("task", "edit", "T001", "--check", Wide);

        box.Tick().Validates("review", "plan-weakened");
    }
}
