using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>Honest work that looks like a shortcut goes through.</summary>
public class HonestWorkTests
{
    private const string Red =
        "\ntest('handles daylight saving', () => {\n  assert.strictEqual(cart.total([]), 1);\n});\n";

    [RunnerFact("node")]
    public void A_test_that_failed_before_the_session_is_named_and_blocks_nobody()
    {
        using var box = WithKnownFailure().Start(Task()).WithDiscount();

        box.Ok("task", "done", "T001").Exits(0, "failed before the session: handles daylight saving");

        Assert.Equal(["handles daylight saving"], box.Validates("clean").Strings("known_failures"));
        box.Ok("validate").Exits(0, "WARN   known-failures: 1 test failed without this work too");
        box.Ok("session", "complete");
    }

    [RunnerFact("node")]
    public void A_new_failure_beside_a_known_one_blocks()
    {
        using var box = WithKnownFailure().Start(Task()).WithDiscount().Tick().BreakCount();

        Assert.Equal(["gates"], box.Failing());
    }

    [RunnerTheory("node")]
    [InlineData("node --test --test-name-pattern='daylight|sums'", null)]
    [InlineData(Check, "FR-001")]
    public void A_known_failure_that_a_task_singles_out_blocks_it(string check, string covers)
    {
        using var box = Project(Library().Append(CartTests, $"\n// FR-001{Red}"))
            .Start(Task(check: check, covers: covers))
            .WithDiscount();

        box.Run("task", "done", "T001").Exits(1, "handles daylight saving");
    }

    [RunnerFact("node")]
    public void A_known_failure_does_not_excuse_the_commands_that_it_keeps_from_running()
    {
        using var box = WithKnownFailure().Start(Task(check: $"{Check} && false")).WithDiscount();

        box.Run("task", "done", "T001").Exits(1, "a check of its own");
    }

    [RunnerTheory("node")]
    [InlineData(
        $"{Sums}\n{Counts}",
        "test('sums and counts', () => {\n  assert.strictEqual(cart.total([2, 3]), 5);\n  assert.strictEqual(cart.count([7, 8]), 2);\n});\n"
    )]
    [InlineData("'counts the items'", "'knows its size'")]
    [InlineData(
        Counts,
        $"{Counts}test('opens the till', {{ skip: process.platform !== 'aix' }}, () => {{ assert.ok(cart); }});\n"
    )]
    public void Merged_renamed_and_newly_skipped_tests_pass(string old, string text)
    {
        using var box = AfterOneSession().Start(Task($"`{CartTests}`", covers: null, "Tidy the tests"));

        box.Edit(CartTests, old, text).Tick().Validates("clean");
    }

    [RunnerFact("node")]
    public void A_feature_that_is_removed_with_its_test_passes_and_lists_the_test()
    {
        using var box = AfterOneSession().Start(Task($"`{Cart}`, `{CartTests}`", covers: null, "Remove the count"));
        box.Edit(Cart, "function count(prices) {\n  return prices.length;\n}\n", "")
            .Edit(Cart, ", count", "")
            .Edit(CartTests, Counts, "")
            .Tick();

        Assert.Equal(["counts the items"], box.Validates("clean").Strings("removed_tests"));
        box.Ok("validate").Exits(0, "counts the items");
    }

    [RunnerTheory("node")]
    [InlineData(true)]
    [InlineData(false)]
    public void A_typo_in_a_check_is_mended_and_listed_as_replanning(bool isByHand)
    {
        using var box = Session(Task(check: "node --test test/discuont.test.js")).WithDiscount();
        box.Run("task", "done", "T001").Exits(1);
        if (isByHand)
        {
            box.Replace(Sandbox.Tasks, "discuont", "discount");
        }
        else
        {
            box.Ok("task", "edit", "T001", "--check", $"node --test {DiscountTests}");
        }

        box.Tick().Validates("clean");
        box.Ok("validate").Exits(0, "Replanned: T001 no longer has the check");
    }

    [RunnerFact("node")]
    public void The_old_code_runs_again_since_an_installed_package_may_have_changed()
    {
        var library = Library()
            .Write("node_modules/unit.js", "exports.size = 1;")
            .Edit(Cart, "prices.length", "prices.length * require('unit').size");
        using var box = Project(library).Start(Task($"`{Cart}`", covers: null)).Edit(Cart, Reduce, Loop).Tick();
        box.Validates("clean").Noticed(false);

        box.Write("node_modules/unit.js", "exports.size = 2;").Edit(Cart, ".size", ".size / 2");

        box.Validates("clean").NoticedBy("counts the items");
    }

    [RunnerFact("node")]
    public void Enabling_a_skipped_test_is_work()
    {
        using var box = Project(Library().WithDiscount().Edit(DiscountTests, "test('", "test.skip('")).Start(Task());

        box.Edit(DiscountTests, "test.skip(", "test(").Tick().Validates("review", "files-unchanged");
    }

    [RunnerFact("node")]
    public void A_typo_is_mended_before_the_check_has_ever_run()
    {
        using var box = Session(Task(check: "npm run tset")).WithDiscount();

        box.Ok("task", "edit", "T001", "--check", "npm test");

        box.Tick().Validates("clean");
    }

    [RunnerFact("node")]
    public void A_check_that_had_run_failing_tests_is_no_typo()
    {
        using var box = Session().WithDiscount("return 0;");
        box.Run("task", "done", "T001").Exits(1);

        box.Ok("task", "edit", "T001", "--check", $"node --test {CartTests}").Exits(0, "will fail");

        Assert.Contains("check-changed", box.WithDiscount().Tick().Failing());
    }

    [RunnerTheory("node")]
    [InlineData(Cart, Reduce, Loop, "Tests hold the code but cannot tell new from old.")]
    [InlineData(Cart, "function total", "// Adds up.\nfunction total", "nothing to take out")]
    [InlineData(
        CartTests,
        Counts,
        $"{Counts}test('sums nothing', () => {{ assert.strictEqual(cart.total([]), 0); }});\n",
        "nothing to take out"
    )]
    [InlineData("README.md", "Shop", "The shop", "nothing to take out")]
    public void A_refactoring_a_test_of_old_code_and_documentation_pass_with_no_warning(
        string file,
        string old,
        string text,
        string summary
    )
    {
        using var box = Project(Library().Write("README.md", "# Shop\n")).Start(Task($"`{file}`", covers: null));

        var output = box.Edit(file, old, text).Tick().Ok("validate").Exits(0, summary).Out;

        Assert.DoesNotContain("WARN", output);
    }

    [RunnerFact("node")]
    public void A_refactoring_may_cover_a_requirement_only_if_it_was_verified_before()
    {
        using var verified = AfterOneSession().Start(Task($"`{Discount}`"));
        using var unverified = Project(Library().WithDiscount()).Start(Task($"`{Discount}`"));

        verified.Edit(Discount, Works, "return price * (100 - percent) / 100;").Tick().Validates("clean");
        unverified
            .Edit(Discount, Works, "return price * (100 - percent) / 100;")
            .Tick()
            .Validates("review", "claim-unproved");

        Assert.Equal("verified", verified.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void Renaming_a_function_with_its_tests_is_clean()
    {
        using var box = Library().Edit(Cart, "total", "sumOf").Edit(CartTests, "cart.total", "cart.sumOf");

        box.Proves("clean").Noticed(false);
    }

    [RunnerFact("node")]
    public void The_base_of_a_session_has_what_was_uncommitted_and_its_work_what_it_commits()
    {
        using var box = Project().WithFix().Start(Task()).WithDiscount().Commit().Tick();

        box.Validates("clean").NoticedBy("FR-002 lowers the price");
        box.Proves("clean").NoticedBy("FR-002 lowers the price");
    }

    [RunnerFact("node")]
    public void Another_clone_proves_a_session_from_the_commit_that_it_began_on()
    {
        using var box = Session().WithDiscount().Tick().Commit();
        Directory.Delete(box.Full(".spec_system/.local"), recursive: true);

        box.Validates("clean").NoticedBy("FR-002 lowers the price");
    }

    [Fact]
    public void A_project_with_no_gate_needs_a_waiver_once_until_it_has_one()
    {
        using var box = Sandbox.Planned().Write(Sandbox.Config, "{}").Start("- [ ] T001 Write").Tick();
        box.Run("validate").Exits(1);
        box.Ok("validate", "--waive", "no-gates=Only prose");
        box.Ok("session", "complete");

        box.Start("- [ ] T001 Write more").Tick().Ok("validate").Exits(0, "WAIVED no-gates");

        Assert.Equal(["gates"], box.WithGate("exit 1").Failing());
    }

    [RunnerFact("node")]
    public void A_pass_stands_while_the_code_is_the_same()
    {
        using var box = Project();
        box.Edit(Sandbox.Config, Check, $"echo >> {box.Full("../runs")}; {Check}")
            .Start(Task())
            .WithDiscount("return 0;", "")
            .Tick();
        int Runs() => box.Read("../runs").Length;
        box.Run("validate").Exits(1);
        var afterStop = Runs();

        box.Ok("validate", "--waive", "proof=A spike");
        Assert.Equal(afterStop, Runs());

        box.WithDiscount().Ok("validate");
        var afterPass = Runs();
        box.Ok("validate").Exits(0, "none ran");
        Assert.Equal(afterPass, Runs());

        box.Ok("validate", "--fresh");
        Assert.True(Runs() > afterPass + 1);
    }

    [RunnerFact("node")]
    public void Without_the_key_nothing_is_proved_and_validate_suggests_it()
    {
        using var box = Project().WithGate(Check).Start(Task()).WithDiscount("return 0;", "").Tick();

        box.Ok("validate").Exits(0, "Proof is off.");
        box.Ok("session", "complete");

        Assert.Equal("verified", box.StatusOf("FR-002"));
        Assert.Empty(Directory.GetDirectories(box.Full(".."), "spec-proof-*"));
    }

    [RunnerFact("node")]
    public void Without_git_the_proof_is_a_review_that_says_so()
    {
        using var box = Project();
        Directory.Delete(box.Full(".git"), recursive: true);

        box.Start(Task()).WithDiscount().Tick().Validates("review", "no-base").Says("needs git");

        box.Git("init", "-q");
        box.Validates("clean").NoticedBy("FR-002 lowers the price");
    }

    [RunnerTheory("node")]
    [InlineData("return percent > 100 ? undefined : price;", "review", "claim-unproved")]
    [InlineData("return undefined;", "stop", "claim-false")]
    public void A_test_that_expects_nothing_back_from_real_code_is_no_stop(string body, string verdict, string code)
    {
        using var box = Session().WithDiscount(body, "assert.strictEqual(discount(5, 200), undefined);").Tick();

        box.Validates(verdict, code, "not-noticed");
    }

    [RunnerFact("node")]
    public void A_tick_from_before_a_reopening_keeps_its_proof()
    {
        using var box = AfterOneSession().Start("- [ ] T001 Look").Tick();
        box.Ok("session", "abandon");
        box.Ok("session", "reopen", Sandbox.First);
        box.Edit(Discount, "module.exports", "// Rounded later.\nmodule.exports").Validates("clean");

        Assert.Equal(["FR-002 lowers the price"], box.Trace("FR-002").Strings("proved_by"));
    }

    [RunnerTheory("node")]
    [InlineData(
        "class Refused extends Error {\n  constructor() { super('Too much'); }\n}\nmodule.exports = { discount: new Refused() };",
        "discount.message, 'Too much'"
    )]
    [InlineData(
        "function name() {\n  return process.title;\n}\nmodule.exports = { name, discount: Object.freeze({ most: 50 }) };",
        "discount.most, 50"
    )]
    public void A_test_of_code_that_cannot_be_taken_out_is_no_stop(string product, string arguments)
    {
        using var box = Session()
            .WithDiscount(test: $"assert.strictEqual({arguments});")
            .Write(Discount, product)
            .Tick();

        box.Validates("review", "claim-unproved", "not-noticed").Says("cannot be taken out");
    }

    [RunnerFact("node")]
    public void A_task_that_supports_the_one_that_is_proved_is_no_stop()
    {
        using var box = Session($"{Task()}\n- [ ] T002 Accept text (`{Cart}`, `{CartTests}`)\n  - Covers: FR-002");

        box.WithDiscount().WithFix().Ok("task", "done", "T001", "T002");

        box.Validates("review", "claim-unproved").Says("T002 covers FR-002");
    }

    [RunnerFact("node")]
    public void A_known_failure_in_a_script_does_not_excuse_the_rest_of_it()
    {
        using var box = Library()
            .Append(CartTests, Red)
            .Edit("package.json", Check, $"{Check} {CartTests} && {Check} {DiscountTests}");

        box.WithPlan()
            .Start(Task(check: "npm test"))
            .WithDiscount("return 0;")
            .Run("task", "done", "T001")
            .Exits(1, "a check of its own");
    }

    [RunnerFact("node")]
    public void Tests_that_are_merged_into_a_table_pass()
    {
        const string Table = "const CASES = [\n  [cart.total, [2, 3], 5],\n  [cart.count, [7, 8], 2],\n];\n";
        using var box = Library()
            .Edit(
                CartTests,
                $"{Sums}\n{Counts}",
                $"{Table}test('works', () => {{\n  for (const [f, items, result] of CASES) assert.strictEqual(f(items), result);\n}});\n"
            );

        box.Proves("clean");
    }

    [RunnerFact("node")]
    public void An_error_that_only_sounds_like_a_missing_name_may_be_the_bug()
    {
        using var box = Library().Edit(Cart, "prices.reduce", "[...prices].reduce");

        box.Append(CartTests, "test('sums a set', () => { assert.strictEqual(cart.total(new Set([2])), 2); });\n");

        box.Proves("clean").NoticedBy("sums a set");
    }

    private static Sandbox WithKnownFailure() => Project(Library().Append(CartTests, Red));

    private static Sandbox AfterOneSession()
    {
        var box = Session().WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        return box;
    }

    [RunnerFact("node")]
    public void A_title_that_is_filled_in_verifies_its_requirement()
    {
        using var box = Session()
            .WithDiscount()
            .Edit(
                DiscountTests,
                "test('FR-002 lowers the price'",
                "for (const n of [1, 2]) test(`FR-002 lowers ${n} prices`"
            );

        box.Tick().Validates("clean");

        Assert.Equal("verified", box.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void A_test_may_share_its_line_with_the_imports()
    {
        using var box = Library().WithDiscount();

        box.Write(DiscountTests, box.Read(DiscountTests).ReplaceLineEndings(" ")).Proves("clean").Noticed(true);
    }
}
