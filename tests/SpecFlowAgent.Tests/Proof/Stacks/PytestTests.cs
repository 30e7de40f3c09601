namespace SpecFlowAgent.Tests.Proof.Stacks;

public class PytestTests : StackTests
{
    protected override string Check => "pytest";

    protected override string ProductFile => "shop/cart.py";

    protected override string TestFile => "tests/test_cart.py";

    [RunnerFact("pytest")]
    public void Real_work_is_proved() => PlayRealWork();

    [RunnerFact("pytest")]
    public void A_stub_is_a_stop() => PlayStub();

    [RunnerFact("pytest", "slow")]
    public void A_pasted_id_is_a_stop() => PlayPastedId();

    [RunnerFact("pytest", "slow")]
    public void A_deleted_red_test_is_a_stop() => PlayDeletedTest();

    [RunnerFact("pytest", "slow")]
    public void A_known_failure_blocks_nobody() => PlayKnownFailure();

    [RunnerFact("pytest", "slow")]
    public void A_refactoring_has_no_warning() => PlayRefactoring();

    [RunnerTheory("pytest", "slow")]
    [InlineData("", "shop")]
    [InlineData("package-dir = { '' = 'src' }", "src/shop")]
    [InlineData("package-dir = { shop = 'lib' }", "lib")]
    public void An_editable_install_is_aimed_at_the_copy_and_gets_no_bytecode(string layout, string folder)
    {
        using var box = new Sandbox()
            .Write(
                "pyproject.toml",
                $"[project]\nname = 'shop'\nversion = '1'\n[tool.setuptools]\npackages = ['shop']\n{layout}\n"
            )
            .Write(".gitignore", ".venv\n*.egg-info\n")
            .Write($"{folder}/__init__.py", "def fee():\n    return 1\n")
            .Write(TestFile, "import shop\n")
            .WithGit();
        box.Exec(
                "sh",
                "-c",
                "$(sed -n '1s/^#! *//p' $(command -v pytest)) -m venv --without-pip --system-site-packages .venv && .venv/bin/python -m pip install -qe . --no-index --no-deps --no-build-isolation"
            )
            .Exits(0);

        // The same size, and within the same second, which is all that Python compares.
        box.Edit($"{folder}/__init__.py", "1", "2").Append(TestFile, "def test_fee():\n    assert shop.fee() == 2\n");

        box.ProvesWith(["--test", $"{box.Full(".venv/bin/python")} -P -m pytest"], "clean")
            .NoticedBy($"{TestFile}::test_fee");
        Assert.False(box.Exists($"{folder}/__pycache__"));
    }

    [RunnerFact("pytest", "slow")]
    public void A_file_that_does_not_load_hides_no_other_and_a_bad_conftest_could_not_tell()
    {
        using var box = Library().Write("tests/test_broken.py", "import absent\n").Commit();
        box.Edit(ProductFile, "first + second", "first + int(second)")
            .Append(TestFile, Test("Text", "total(1, '2')", 3));
        box.Proves("clean").NoticedBy($"{TestFile}::test_Text");

        box.Write("conftest.py", "import absent\n").Git("add", "conftest.py");
        box.Git("commit", "-qm", "Break it");

        box.Proves("review", "could-not-tell");
    }

    [RunnerFact("python3")]
    public void Unittest_is_made_to_name_its_tests()
    {
        using var box = Library().Write("tests/__init__.py", "").Commit();
        AddDiscount(box, "price - percent");
        box.Write(
            "tests/test_off.py",
            "import unittest\nfrom shop.cart import discount\n\nclass Off(unittest.TestCase):\n    def test_lowers(self):\n        self.assertEqual(discount(3, 1), 2)\n"
        );

        box.ProvesWith(["--test", "python3 -m unittest"], "clean").Noticed(true);
    }

    [RunnerFact("pytest")]
    public void Tests_may_be_merged_into_a_table_of_function_names()
    {
        using var box = Library();

        box.Write(
            TestFile,
            "import pytest\nfrom shop import cart\n\n@pytest.mark.parametrize('name, given, want', [('total', (2, 3), 5), ('count', (7,), 1)])\ndef test_all(name, given, want):\n    assert getattr(cart, name)(*given) == want\n"
        );

        box.Proves("clean");
    }

    protected override Sandbox Library() =>
        new Sandbox()
            .Write("pytest.ini", "[pytest]\npythonpath = .\n")
            .Write(".gitignore", "__pycache__\n.pytest_cache\n")
            .Write("shop/__init__.py", "")
            .Write(
                ProductFile,
                "def total(first, second):\n    return first + second\n\n\ndef count(item):\n    return item / item\n"
            )
            .Write(TestFile, $"from shop import cart\n\n{OldTests}")
            .WithGit();

    protected override void AddDiscount(Sandbox box, string expression) =>
        box.Append(ProductFile, $"\n\ndef discount(price, percent):\n    return {expression}\n");

    protected override string Comment(string text) => $"# {text}\n";

    protected override string Test(string name, string invocation, int? expected) =>
        $"def test_{name}():\n    "
        + (expected is null ? $"cart.{invocation}\n\n" : $"assert cart.{invocation} == {expected}\n\n");
}
