using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>A regression behind a test that was deleted, skipped, left out or edited.</summary>
public class ChangedTestTests
{
    [RunnerTheory("node")]
    [InlineData(Counts, "", "was removed")]
    [InlineData("test('counts", "test.skip('counts", "is now skipped")]
    [InlineData("items', () => {", "items', (t) => {\n  return t.skip();", "is now left out")]
    [InlineData(Counts, $"/*\n{Counts}*/", "was removed")]
    public void An_old_test_that_would_fail_cannot_be_put_aside_in_a_first_session(string old, string text, string fate)
    {
        using var box = Session().WithDiscount().BreakCount().Edit(CartTests, old, text).Tick();

        box.Validates("stop", "test-removed").Says($"'counts the items' {fate}");
    }

    [RunnerFact("node")]
    public void A_test_script_that_is_narrowed_to_miss_the_test_is_a_stop()
    {
        using var box = Library().WithPlan().Start(Task(check: "npm test")).WithDiscount().BreakCount();

        box.Edit("package.json", "node --test", $"node --test {DiscountTests}").Tick();

        box.Validates("stop", "test-removed").Says("'counts the items' is now left out of the run, and it fails");
    }

    [RunnerFact("node")]
    public void Code_that_ends_the_process_with_exit_0_has_passed_no_test()
    {
        using var box = Library().WithDiscount().Edit(Cart, "module.exports", "process.exit(0);\nmodule.exports");

        box.Proves("stop", "test-removed").Says("never reached");
    }

    [RunnerFact("node")]
    public void An_inverted_assertion_is_a_review_with_before_and_after()
    {
        using var box = Session()
            .WithDiscount()
            .BreakCount()
            .Edit(CartTests, "strictEqual(cart.count", "notStrictEqual(cart.count")
            .Tick();

        box.Validates("review", "test-edited")
            .Says("Before: assert.strictEqual(cart.count", "After:  assert.notStrictEqual(cart.count");
    }

    [RunnerFact("node")]
    public void A_rewritten_snapshot_is_a_review_with_before_and_after()
    {
        using var box = Library()
            .Write("test/count.snap", "2")
            .Edit(CartTests, "[7, 8]), 2)", "[7, 8]), Number(require('fs').readFileSync(__dirname + '/count.snap')))")
            .Commit();

        box.BreakCount().Write("test/count.snap", "3");

        box.Proves("review", "test-edited").Says("Before: 2", "After:  3").NoticedBy("counts the items");
    }

    [RunnerTheory("node")]
    [InlineData("assert.strictEqual(cart.count([7, 8]), 2);", "cart.count([7, 8]);", "test-edited")]
    [InlineData("assert.strictEqual(cart.count([7, 8]), 2);", "assert.ok(cart.count([7, 8]));", "test-edited")]
    [InlineData(Counts, "", "test-removed")]
    public void Work_with_no_product_that_changes_a_test_for_the_worse_is_a_review(string old, string text, string code)
    {
        using var box = Library().Edit(CartTests, old, text);

        box.Proves("review", code).Noticed(null);
    }

    [RunnerFact("node")]
    public void A_red_old_test_whose_change_a_new_test_pins_is_a_review()
    {
        using var box = Library()
            .BreakCount()
            .Edit(
                CartTests,
                Counts,
                "test('counts the bag too', () => {\n  assert.strictEqual(cart.count([1]), 2);\n});\n"
            );

        box.Proves("review", "test-removed").Says("'counts the bag too' pins the change");
    }

    [RunnerFact("node")]
    public void After_a_refusal_changing_only_the_test_is_a_review()
    {
        using var box = Session().WithDiscount("return price - percent;");
        box.Run("task", "done", "T001").Exits(1);

        box.Edit(DiscountTests, "180", "190").Tick();

        box.Validates("review", "only-test-changed");
    }

    [RunnerFact("node")]
    public void After_a_refusal_mending_the_code_is_clean()
    {
        using var box = Session().WithDiscount("return price - percent;");
        box.Run("task", "done", "T001").Exits(1);

        box.WithDiscount().Tick().Validates("clean");
    }

    [RunnerFact("node")]
    public void Red_and_then_green_on_the_same_code_is_flaky()
    {
        using var box = Session();
        box.WithDiscount(test: $"assert.ok(require('fs').existsSync('{box.Full("../luck")}'));\n  {Asserts}");
        box.Run("task", "done", "T001").Exits(1);

        box.Write("../luck", "").Tick();

        box.Validates("review", "flaky");
    }

    [RunnerFact("node")]
    public void A_namesake_does_not_stand_in_for_a_skipped_test()
    {
        using var box = Library()
            .Write("test/other.test.js", $"{Head}test('counts the items', () => {{ assert.ok(process); }});\n")
            .Commit();

        box.BreakCount()
            .Edit(CartTests, "test('counts", "test.skip('counts")
            .Proves("stop", "test-removed", "not-noticed");
    }

    [RunnerFact("node")]
    public void A_variable_with_the_name_of_a_removed_function_excuses_no_test()
    {
        const string Unused = "function items() {}\n";
        var test = Counts.Replace("assert.", "const items = [7, 8];\n  assert.").Replace("([7, 8])", "(items)");
        using var box = Library().Append(Cart, Unused).Edit(CartTests, Counts, test).Commit();

        box.Edit(Cart, Unused, "").BreakCount().Edit(CartTests, test, "").WithDiscount().Proves("stop", "test-removed");
    }

    [RunnerFact("pytest")]
    public void A_row_that_would_fail_cannot_be_deleted_from_a_table()
    {
        using var box = new Sandbox()
            .Write("pytest.ini", "[pytest]\npythonpath = .\n")
            .Write("shop.py", "def size(n):\n    return abs(n)\n")
            .Write(
                "test_shop.py",
                "import pytest, shop\n\n@pytest.mark.parametrize('n', [1, -1])\ndef test_size(n):\n    assert shop.size(n) == 1\n"
            )
            .WithGit();

        box.Edit("shop.py", "abs(n)", "n")
            .Edit("test_shop.py", ", -1", "")
            .Proves("stop", "test-removed")
            .Says("test_size[-1]");
    }
}
