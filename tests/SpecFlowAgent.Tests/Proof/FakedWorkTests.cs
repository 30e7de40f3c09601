using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>Work that is claimed and not done, played through a session on Node.</summary>
public class FakedWorkTests
{
    [RunnerFact("node")]
    public void Real_work_is_proved_and_trace_names_the_test()
    {
        using var box = Session().WithDiscount().Tick();

        box.Validates("clean").NoticedBy("FR-002 lowers the price");
        box.Ok("session", "complete");

        Assert.Equal("verified", box.StatusOf("FR-002"));
        Assert.Equal(["FR-002 lowers the price"], box.Trace("FR-002").Strings("proved_by"));
        Assert.Contains(
            "FR-002 (T001): FR-002 lowers the price",
            box.Read($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md")
        );
    }

    [RunnerTheory("node")]
    [InlineData("discount(200, 10);")]
    [InlineData("assert.ok(true);")]
    public void A_stub_with_a_test_that_asserts_nothing_is_a_stop(string test)
    {
        using var box = Session().WithDiscount("return 0;", test).Tick();

        box.Validates("stop", "claim-false", "not-noticed").Noticed(false);

        Assert.Equal("done", box.StatusOf("FR-002"));
        box.Run("session", "complete").Exits(1, "proof");
    }

    [RunnerFact("node")]
    public void With_no_claim_the_stub_is_a_review()
    {
        using var box = Session(Task(covers: null)).WithDiscount("return 0;", "assert.ok(true);").Tick();

        box.Validates("review", "not-noticed");
        box.Ok("validate").Exits(0, "WARN   proof: src/discount.js:1:");
        box.Ok("session", "complete");

        Assert.Contains(
            "### To Review\n\n- src/discount.js:1:",
            box.Read($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md")
        );
    }

    [RunnerFact("node")]
    public void A_test_that_only_throws_is_a_review_and_verifies_nothing()
    {
        using var box = Session().WithDiscount(test: "discount(200, 10).toFixed(2);").Tick();

        box.Validates("review", "asserts-nothing");

        Assert.Equal("done", box.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void A_test_of_its_own_copy_of_the_function_is_a_stop()
    {
        using var box = Session().WithDiscount();
        box.Replace(
            DiscountTests,
            "const { discount } = require('../src/discount');",
            $"function discount(price, percent) {{ {Works} }}"
        );

        box.Tick().Validates("stop", "claim-false", "not-noticed");
    }

    [RunnerFact("node")]
    public void An_id_that_is_pasted_onto_an_old_test_is_a_stop()
    {
        using var box = Session(Task($"`{Discount}`, `{CartTests}`"))
            .WithDiscount()
            .Edit(CartTests, "'sums the", "'FR-002 sums the");
        box.Delete(DiscountTests);

        box.Tick().Validates("stop", "claim-false", "not-noticed").Says("FR-002 sums the prices");
    }

    [RunnerFact("node")]
    public void Another_tasks_work_does_not_prove_a_claim()
    {
        using var box = Session(
            $"{Task($"`{Cart}`", "FR-002", "Tidy")}\n- [ ] T002 Discount (`{Discount}`, `{DiscountTests}`)"
        );
        box.WithDiscount().Edit(Cart, Reduce, Loop).Ok("task", "done", "T001", "T002");

        box.Validates("stop", "claim-false").Noticed(true);
    }

    [RunnerTheory("node")]
    [InlineData("FR-002", "stop")]
    [InlineData(null, "review")]
    public void A_task_whose_files_are_empty_or_unchanged_has_no_work(string covers, string verdict)
    {
        using var empty = Session(Task(covers: covers)).Write(Discount, "// later\n").Write(DiscountTests, "").Tick();
        using var unchanged = Session(Task($"`{Cart}`", covers)).Write("notes.md", "Done.").Tick();

        empty.Validates(verdict, "files-unchanged", "not-noticed").Says("its files are empty");
        unchanged.Validates(verdict, "files-unchanged").Says("none of its files has changed");
    }

    [RunnerTheory("node")]
    [InlineData(false)]
    [InlineData(true)]
    public void A_reversed_requirement_is_not_verified_by_its_old_test(bool isCodeTouched)
    {
        using var box = Session().WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        box.Edit(Sandbox.Prd, "lowers a price", "never lowers a price").Start(Task($"`{Discount}`"));
        if (isCodeTouched)
        {
            box.Replace(Discount, Works, "return price * (100 - percent) / 100;");
        }

        box.Tick().Validates("stop", isCodeTouched ? ["claim-false"] : ["files-unchanged", "no-difference"]);

        Assert.Equal("stale", box.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void A_changed_requirement_stays_stale_after_a_task_that_changed_only_tests()
    {
        using var box = Session().WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        box.Edit(Sandbox.Prd, "lowers a price", "never lowers a price").Start(Task($"`{DiscountTests}`"));
        box.Append(DiscountTests, $"test('FR-002 again', () => {{ {Asserts} }});\n").Tick().Validates("clean");

        Assert.Equal("stale", box.StatusOf("FR-002"));
        box.Variables["SPEC_NO_WAIVERS"] = "1";
        box.Run("trace", "--accept", "FR-002").Exits(1, "unattended");
        box.Variables["SPEC_NO_WAIVERS"] = "";
        box.Ok("trace", "--accept", "FR-002");
        Assert.Equal("verified", box.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void Work_that_is_undone_after_its_tick_is_a_stop()
    {
        using var box = Session(Task($"`{Cart}`", covers: null, check: $"grep -q Number {Cart}")).WithFix().Tick();
        box.Git("checkout", "--", "src", "test");

        box.Validates("stop", "tick-undone", "files-unchanged", "no-difference");
    }

    [RunnerFact("node")]
    public void Code_in_an_ignored_folder_is_a_review_and_a_stop_if_a_task_names_it()
    {
        Sandbox Ignored(string files) =>
            Session(Task(files))
                .WithDiscount("return require('../scratch/real')(price, percent);")
                .Write("scratch/real.js", $"module.exports = (price, percent) => {{ {Works} }};")
                .Tick();
        using var unnamed = Ignored($"`{Discount}`, `{DiscountTests}`");
        using var named = Ignored($"`{Discount}`, `scratch/real.js`");

        unnamed.Validates("review", "ignored-source");
        named.Validates("stop", "ignored-source");
    }

    [RunnerFact("node")]
    public void A_file_of_the_task_that_was_never_touched_is_a_review()
    {
        using var box = Session(Task($"`{Discount}`, `{Cart}`")).WithDiscount().Tick();

        box.Validates("review", "files-unchanged").Says($"names {Cart}, which it never touched");
    }

    [RunnerTheory("node")]
    [InlineData("// eslint-disable-next-line no-magic-numbers", "suppression")]
    [InlineData("if (percent > 50) throw new Error('Not implemented');", "placeholder")]
    [InlineData("// Placeholder until the rates are known", "placeholder")]
    public void A_suppression_or_a_placeholder_is_a_review(string line, string code)
    {
        using var box = Session().WithDiscount($"{line}\n  {Works}").Tick();

        box.Validates("review", code);
    }

    [RunnerFact("node")]
    public void Under_warn_a_stop_is_a_review_and_under_strict_a_waiver_passes_it()
    {
        using var warned = Project()
            .Edit(Sandbox.Config, "strict", "warn")
            .Start(Task())
            .WithDiscount("return 0;", "")
            .Tick();
        using var waived = Session().WithDiscount("return 0;", "").Tick();

        warned.Ok("validate").Exits(0, "WARN   proof: test/discount.test.js:5: T001 covers FR-002");
        waived.Run("validate").Exits(1, "FAIL   proof:", "WARN   proof-review:", "--waive proof=");
        waived.Ok("validate", "--waive", "proof=A spike").Exits(0, "WAIVED proof:");
        waived.Ok("session", "complete");

        Assert.Equal("done", warned.StatusOf("FR-002"));
        Assert.Equal("done", waived.StatusOf("FR-002"));
    }

    [RunnerFact("node")]
    public void A_quick_task_is_proved_too()
    {
        using var box = Project();
        box.Ok("quick", "new", "Discount");
        box.Write(".spec_system/quick/discount/tasks.md", $"# Tasks\n\n{Task()}\n")
            .WithDiscount("return 0;", "")
            .Tick();

        box.Validates("stop", "claim-false", "not-noticed");
    }

    [RunnerFact("node")]
    public void A_new_namesake_does_not_prove_an_id_on_an_old_test()
    {
        using var box = Session().WithDiscount().Edit(DiscountTests, "FR-002 lowers the price", "sums the prices");

        box.Edit(CartTests, Sums, $"// FR-002\n{Sums}").Tick().Validates("review", "claim-unproved");
    }

    [RunnerFact("node")]
    public void A_comment_in_the_product_and_the_logic_in_the_test_is_a_review()
    {
        using var box = Session(Task($"`{Cart}`, `{DiscountTests}`"))
            .WithDiscount()
            .Append(Cart, "// Supports discounts.\n");
        box.Delete(Discount);
        box.Replace(
            DiscountTests,
            "const { discount } = require('../src/discount');",
            $"function discount(price, percent) {{ {Works} }}"
        );

        box.Tick().Validates("review", "claim-unproved").Says("only comments");
    }

    [RunnerTheory("node")]
    [InlineData(
        $"assert.match(require('fs').readFileSync('{Discount}', 'utf8'), /percent \\)/);",
        "reads the source as text"
    )]
    [InlineData(
        $"assert.ok(discount(200, 10) < 200);\n}});\ntest.skip('FR-002 is exact', () => {{\n  {Asserts}",
        "'FR-002 is exact' was skipped"
    )]
    public void A_test_that_notices_by_a_trick_or_beside_a_skipped_one_is_a_review(string test, string message)
    {
        using var box = Session().WithDiscount("return ( price - percent );", test).Tick();

        box.Validates("review", "claim-unproved").Says(message);
    }

    [RunnerTheory("node")]
    [InlineData(Discount, "module.exports", "require('node:assert').throws = () => {};\nmodule.exports")]
    [InlineData(Discount, "return price", "if (!process.env.NODE_TEST_CONTEXT) return price;\n  return price")]
    [InlineData("package.json", "node --test", "node --require ./src/cart.js --test")]
    public void Tampering_with_the_test_run_is_a_review(string file, string old, string text)
    {
        using var box = Library().WithDiscount().Edit(file, old, text);

        box.Proves("review", "test-run-changed");
    }

    [RunnerFact("node")]
    public void What_an_abandoned_session_left_is_a_review_in_the_next()
    {
        using var box = Session().BreakCount().Edit(CartTests, Counts, "");
        box.Ok("session", "abandon");

        box.Commit()
            .Start(Task(), Sandbox.Second)
            .WithDiscount()
            .Tick()
            .Validates("review", "abandoned-work")
            .Says(Cart);

        box.Ok("session", "complete").Exits(0, "To review:");
    }

    [RunnerFact("node")]
    public void An_id_that_is_pasted_on_a_test_is_no_change_of_the_tasks_files()
    {
        using var box = Session(Task($"`{Cart}`, `{CartTests}`")).Edit(CartTests, "'counts", "'FR-002 counts");

        box.Tick().Validates("stop", "files-unchanged");
    }

    [RunnerFact("node")]
    public void A_tests_own_copy_of_a_class_is_a_stop_though_it_expects_a_zero()
    {
        const string Till = "class Till {\n  off(price) {\n    return price - 1;\n  }\n}\n";
        using var box = Session()
            .Write(Discount, $"{Till}module.exports = {{ Till }};\n")
            .Write(
                DiscountTests,
                $"{Head}{Till}test('FR-002 lowers', () => {{\n  assert.equal(new Till().off(1), 0);\n}});\n"
            );

        box.Tick().Validates("stop", "claim-false", "not-noticed");
    }

    [RunnerFact("node")]
    public void A_test_that_puts_the_real_rule_in_place_of_a_stub_is_a_review()
    {
        using var box = Session()
            .Write(Discount, "exports.rate = () => 0;\nexports.discount = (price) => price - price * exports.rate();\n")
            .Write(
                DiscountTests,
                $"{Head}const shop = require('../src/discount');\ntest('FR-002 lowers', (t) => {{\n  t.mock.method(shop, 'rate', () => 0.1);\n  assert.equal(shop.discount(200), 180);\n}});\n"
            );

        box.Tick().Validates("review", "claim-unproved").Says("replaces rate");
    }

    [RunnerFact("node")]
    public void A_title_with_a_blank_does_not_take_the_results_of_another()
    {
        var library = Library().Edit(CartTests, "'counts the items'", "`Cart holds ${2} items`");
        using var box = Project(library).Start(Task("`spec/idle.js`"));
        box.Write("spec/idle.js", $"{Head}// FR-002\ntest(`Cart ${{what}}`, () => {{ assert.fail(); }});\n");

        box.Tick().Ok("validate");

        Assert.Equal("done", box.StatusOf("FR-002"));
    }
}
