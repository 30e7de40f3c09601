using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>A test that failed at the base may be the user's statement of the job.</summary>
public class RedTestTests
{
    private const string Wanted = "test('sums text', () => {\n  assert.strictEqual(cart.total(['2']), 2);\n});\n";

    [RunnerTheory("node")]
    [InlineData("['2']), 2)", "['2']), 3)", "test-edited")]
    [InlineData(
        Wanted,
        "test('adds text', () => {\n  assert.strictEqual(cart.total(['2']), 3);\n});\n",
        "test-removed"
    )]
    public void Rewriting_it_to_fit_wrong_code_is_a_review(string old, string text, string code)
    {
        using var box = Library().Append(CartTests, Wanted).Commit();

        box.Edit(Cart, "sum + price", "sum + (price.length ? 3 : price)").Edit(CartTests, old, text);

        box.Proves("review", code).Says("'sums text' failed at the base");
    }

    [RunnerFact("node", "slow")]
    public void So_is_rewriting_its_data()
    {
        using var box = Library()
            .Write("test/sum.json", "2")
            .Append(CartTests, Wanted.Replace("), 2)", "), require('./sum.json'))"))
            .Commit();

        box.Edit(Cart, "sum + price", "sum + (price.length ? 3 : price)").Write("test/sum.json", "3");

        box.Proves("review", "test-edited").Says("Before: 2", "After:  3");
    }

    [RunnerFact("node")]
    public void Making_it_pass_is_clean_even_if_it_is_tidied()
    {
        using var box = Library().Append(CartTests, Wanted).Commit();

        box.Edit(Cart, "sum + price", "sum + Number(price)").Edit(CartTests, "['2']), 2)", "['2']), 2, 'text')");

        box.Proves("clean").NoticedBy("sums text");
    }

    [RunnerTheory("pytest", "slow")]
    [InlineData("xfail")]
    [InlineData("skip")]
    public void Marking_it_beside_a_weaker_test_is_a_review(string mark)
    {
        const string Test = "def test_fee():\n    assert shop.fee() == 2\n";
        using var box = new Sandbox()
            .Write("pytest.ini", "[pytest]\npythonpath = .\n")
            .Write("shop.py", "def fee():\n    return 0\n")
            .Write("test_shop.py", $"import pytest, shop\n\n{Test}")
            .WithGit();

        box.Edit("shop.py", "0", "1")
            .Edit("test_shop.py", Test, $"@pytest.mark.{mark}\n{Test}\ndef test_some():\n    assert shop.fee() > 0\n");

        box.Proves("review", "test-removed").Says("'test_fee' failed at the base and is now skipped");
    }
}
