using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>Removed code excuses only the tests that tested it.</summary>
public class RemovedCodeTests
{
    [RunnerFact("node")]
    public void A_file_that_moved_is_not_gone()
    {
        using var box = Library().BreakCount();
        box.Write("src/domain/basket.js", box.Read(Cart)).Delete(Cart);

        box.WithDiscount().Delete(CartTests);

        box.Proves("stop", "test-removed").Says("'counts the items' was removed, and it fails");
    }

    [RunnerFact("node", "slow")]
    public void A_deleted_namesake_is_another_file()
    {
        using var box = Library().Write("old/cart.js", "exports.unused = () => 1;\n").Commit();
        box.Delete("old/cart.js");

        box.BreakCount().WithDiscount().Delete(CartTests);

        box.Proves("stop", "test-removed");
    }

    [RunnerFact("node", "slow")]
    public void A_removed_function_that_only_set_the_test_up_is_not_what_it_tested()
    {
        const string Sample = "function sample() {\n  return [7, 8];\n}\nmodule.exports = { sample,";
        var test = Counts.Replace("assert.", "const items = cart.sample();\n  assert.").Replace("([7, 8])", "(items)");
        using var box = Library().Edit(Cart, "module.exports = {", Sample).Edit(CartTests, Counts, test).Commit();

        box.Edit(Cart, Sample, "module.exports = {").BreakCount().Edit(CartTests, test, "");

        box.WithDiscount().Proves("review", "test-removed").Says("what it checked is still there");
    }

    [RunnerFact("node", "slow")]
    public void A_planned_removal_takes_a_test_along_that_saw_the_feature_through_other_code()
    {
        const string Coupon = "let off = 0;\nfunction coupon(n) {\n  off = n;\n}\nmodule.exports = { coupon,";
        const string Test =
            "test('takes a coupon', () => {\n  cart.coupon(1);\n  assert.equal(cart.total([3]), 2);\n});\n";
        var library = Library().Edit(Cart, "module.exports = {", Coupon).Edit(Cart, "price, 0)", "price, 0) - off");
        using var box = Project(library.Append(CartTests, Test))
            .Start(Task($"`{Cart}`, `{CartTests}`", covers: null, "Remove coupons"));

        box.Edit(Cart, Coupon, "module.exports = {").Edit(Cart, " - off", "").Edit(CartTests, Test, "");

        Assert.Equal(["takes a coupon"], box.Tick().Validates("clean").Strings("removed_tests"));
    }

    [RunnerFact("node", "slow")]
    public void A_module_goes_with_its_test_though_another_has_its_name()
    {
        using var box = Library()
            .Write("old/cart.js", "module.exports = [1];\n")
            .Write(
                "test/old.test.js",
                $"{Head}const old = require('../old/cart');\ntest('has one', () => {{ assert.equal(old[0], 1); }});\n"
            )
            .Commit();

        box.Delete("old/cart.js");
        box.Delete("test/old.test.js");

        Assert.Equal(["has one"], box.Proves("clean").Strings("removed_tests"));
    }
}
