using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>Several tasks, or several sessions, that cover one requirement.</summary>
public class SharedClaimTests
{
    private const string Log = "src/log.js";
    private const string OnlyTests = "Test the discount (`test/cart.test.js`)";
    private const string OldBehaviour =
        "test('FR-002 sums one', () => {\n  assert.strictEqual(cart.total([4]), 4);\n});\n";

    [RunnerFact("node", "slow")]
    public void An_old_test_does_not_cover_for_a_new_one_that_asserts_nothing()
    {
        using var box = FirstSession().Start(Task());
        box.Edit(Discount, Works, $"percent = cap(percent);\n  {Works}")
            .Append(Discount, "function cap(percent) {\n  return percent;\n}\n")
            .Append(DiscountTests, "test('FR-002 caps', () => {\n  assert.ok(true);\n});\n");

        box.Tick().Validates("stop", "claim-false", "only-held");
    }

    [RunnerFact("node", "slow")]
    public void A_comment_does_not_answer_for_a_reversed_requirement()
    {
        using var box = FirstSession()
            .Edit(Sandbox.Prd, "lowers a price", "raises a price")
            .Start(Task($"`{Discount}`"));

        box.Append(Discount, "// Raises it.\n").Tick().Validates("stop", "claim-false");
    }

    [RunnerFact("node", "slow")]
    public void Tested_work_on_a_verified_requirement_whose_test_lacks_the_id_is_a_review()
    {
        using var box = FirstSession().Start(Task($"`{Log}`"));
        box.Write(Log, "exports.line = (text) => `${text}!`;\n")
            .Append(CartTests, "test('logs', () => {\n  assert.equal(require('../src/log').line('a'), 'a!');\n});\n");

        box.Tick().Validates("review", "claim-unproved");
    }

    [RunnerTheory("node", "slow")]
    [InlineData("console.error(text);", "review", "claim-unproved")]
    [InlineData("", "stop", "claim-false")]
    public void A_task_whose_code_the_proved_work_calls_is_a_review_unless_it_is_a_stub(
        string body,
        string verdict,
        string code
    )
    {
        using var box = Session($"{Task()}\n{Task($"`{Log}`").Replace("T001", "T002")}")
            .WithDiscount($"require('./log').note('off');\n  {Works}")
            .Write(Log, $"function note(text) {{\n  {body}\n}}\nmodule.exports = {{ note }};\n");

        box.Tick().Ok("task", "done", "T002");

        box.Validates(verdict, code);
    }

    [RunnerTheory("node")]
    [InlineData("split")]
    [InlineData("abandon")]
    public void Tests_alone_do_not_silently_stand_in_for_code_that_was_planned(string way)
    {
        using var box = LeaveOnlyTests(Session(), way);

        box.Validates("review", "plan-weakened").Says("FR-002", Discount);
    }

    [RunnerTheory("node", "slow")]
    [InlineData("split")]
    [InlineData("abandon")]
    public void Nor_do_they_clear_a_claim_that_was_found_false(string way)
    {
        using var box = Session().WithDiscount("return 0;", "").Tick();
        box.Run("validate").Exits(1);
        box.Ok("task", "undo", "T001");
        box.Delete(Discount);
        box.Delete(DiscountTests);

        LeaveOnlyTests(box, way).Validates("review", "plan-weakened");

        Assert.Equal("done", box.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void A_task_that_named_no_file_cannot_silently_come_to_name_only_tests()
    {
        using var box = Session(Task().Replace($" (`{Discount}`, `{DiscountTests}`)", ""));
        box.Append(CartTests, OldBehaviour).Ok("task", "edit", "T001", OnlyTests);

        box.Tick().Validates("review", "plan-weakened");
    }

    [RunnerFact("node")]
    public void A_session_that_was_split_off_cannot_be_adopted()
    {
        using var box = LeaveOnlyTests(Session(), "split");

        box.Run("session", "adopt", "01b").Exits(1, "would skip its validation");
    }

    private static Sandbox FirstSession()
    {
        var box = Session().WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        return box;
    }

    private static Sandbox LeaveOnlyTests(Sandbox box, string way)
    {
        if (way == "abandon")
        {
            box.Ok("session", "abandon");
            return box.Start(Task($"`{CartTests}`")).Append(CartTests, OldBehaviour).Tick();
        }

        box.Append(CartTests, OldBehaviour).Ok("task", "add", OnlyTests, "--check", Check, "--covers", "FR-002");
        box.Ok("task", "done", "T002");
        box.Ok("session", "split", "Rest", "--tasks", "T001");
        return box;
    }
}
