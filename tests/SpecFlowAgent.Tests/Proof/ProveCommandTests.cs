using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary><c>spec prove</c> in a repository that has no plan.</summary>
public class ProveCommandTests
{
    [RunnerFact("node")]
    public void It_compares_a_branch_with_the_default_one_from_any_folder()
    {
        using var box = Library();
        box.Git("checkout", "-qb", "fix");
        box.WithFix().Commit();

        var result = box.Ok("prove", "-C", "src");

        Assert.StartsWith("CLEAN   1 test noticed the change. (base ", result.Out);
        Assert.Contains("        sums text\n", result.Out);
        Assert.Equal("Run 1: the work as it is\nRun 2: the change taken out\n", result.Error);
    }

    [RunnerFact("node")]
    public void It_writes_nothing_to_the_work_tree_the_index_or_the_stash()
    {
        using var box = Library().Write("node_modules/left/index.js", "").WithFix();
        box.Git("stash");
        box.WithDiscount(test: $"require('fs').writeFileSync('node_modules/left/index.js', 'x');\n  {Asserts}")
            .Git("add", Discount);
        string Everything() =>
            string.Join(
                '\n',
                Directory
                    .GetFiles(box.Root, "*", SearchOption.AllDirectories)
                    .Order()
                    .Select(file => $"{file} {File.GetLastWriteTimeUtc(file):O}")
            );
        var before = Everything();

        box.Proves("clean");

        Assert.Equal(before, Everything());
    }

    [Fact]
    public void No_git_no_base_and_no_difference_are_said_with_the_cure()
    {
        using var box = new Sandbox().Write("a.js", "");
        box.Run("prove").Exits(2, "needs git", "--base");

        box.WithGit().Run("prove", "--base", "nowhere").Exits(2, "'nowhere'", "--base");
        box.Ok("prove").Exits(0, "Nothing differs", "--base");
        box.Run("prove", "--strict").Exits(1);

        box.Git("branch", "-m", "other");
        box.Run("prove").Exits(2, "no default branch", "--base");
    }

    [RunnerFact("node")]
    public void A_new_failure_is_a_stop_and_an_old_one_is_listed()
    {
        using var box = Library().Edit(CartTests, "[2, 3]), 5", "[2, 3]), 6").Commit().WithDiscount().BreakCount();

        var proof = box.Proves("stop", "test-fails").Says("'counts the items' fails");

        Assert.Equal(["sums the prices"], proof.Strings("known_failures"));
    }

    [RunnerFact("node")]
    public void Added_tests_that_cannot_tell_new_from_old_are_a_review()
    {
        using var box = Library().WithFix().Edit(CartTests, "['2']", "[2]");

        box.Proves("review", "only-held").Noticed(false);
    }

    [RunnerFact("node")]
    public void A_missing_name_proves_nothing()
    {
        using var box = Library()
            .Edit(Cart, "module.exports = { total", "function tax() {\n  return 7;\n}\nmodule.exports = { tax, total")
            .Append(CartTests, "test('has a tax', () => { assert.strictEqual(typeof cart.tax, 'function'); });\n");

        box.Proves("review", "not-noticed").Noticed(false);
    }

    [RunnerFact("node")]
    public void Deep_lists_the_members_that_no_test_notices()
    {
        using var box = Library().WithFix().Edit(Cart, "return prices.length;", "return prices ? prices.length : 0;");

        var finding = Assert.Single(box.ProvesWith(["--deep"], "review", "member-not-noticed")["findings"].AsArray());

        Assert.Equal(
            $"{Cart}:5: No test notices the change to count.",
            $"{finding["file"]}:{finding["line"]}: {finding["message"]}"
        );
    }

    [RunnerFact("node")]
    public void Whole_files_work_in_any_language_and_elsewhere_it_could_not_tell()
    {
        const string Runs = "const run = (file) => String(require('child_process').execSync(`sh ${file}`)).trim();\n";
        using var box = Library().Write("greet.sh", "echo hi").Commit().Write("greet.sh", "echo hello");
        box.Write(
            "test/greet.test.js",
            $"{Head}{Runs}test('greets', () => {{ assert.equal(run('greet.sh'), 'hello'); }});\n"
        );
        box.Proves("clean").NoticedBy("greets");

        box.Commit()
            .Write("part.sh", "echo bye")
            .Write(
                "test/part.test.js",
                $"{Head}{Runs}const said = run('part.sh');\ntest('parts', () => {{ assert.equal(said, 'bye'); }});\n"
            );

        box.Proves("review", "could-not-tell").Noticed(null).Says("part.sh is in a language");
    }

    [RunnerFact("node")]
    public void A_command_that_names_no_test_could_not_tell()
    {
        using var box = Library().WithFix();

        box.ProvesWith(["--test", "node --test > /dev/null"], "review", "could-not-tell").Noticed(null);
        box.Ok("prove", "--test", "no-such-runner").Exits(0, "no-such-runner", "--test COMMAND");
    }

    [RunnerFact("node")]
    public void Suites_are_not_listed_as_tests_under_either_reporter()
    {
        using var box = Library()
            .WithFix()
            .Edit(CartTests, "test('sums text'", "require('node:test').describe('cart', () => {\ntest('sums text'")
            .Append(CartTests, "});\n");

        box.Proves("clean").NoticedBy("sums text");
        box.ProvesWith(["--test", "node --test --test-reporter=spec"], "clean").NoticedBy("sums text");
    }

    [RunnerTheory("node")]
    [InlineData("\r\n", "")]
    [InlineData("\n", "\uFEFF// \u4EF7\u683C \U0001F6D2\n")]
    public void Members_come_out_of_files_as_people_save_them(string lineEnd, string start)
    {
        using var box = Library().WithDiscount();
        foreach (var path in new[] { Discount, DiscountTests })
        {
            box.Write(path, start + box.Read(path).ReplaceLineEndings(lineEnd));
        }

        box.Proves("clean").NoticedBy("FR-002 lowers the price");
    }

    [RunnerFact("node")]
    public void The_formats_for_other_tools_keep_the_projects_text_as_text()
    {
        using var box = Library()
            .WithDiscount(test: "discount(1, 2).toFixed();")
            .Edit(DiscountTests, "lowers the", "<b>|`x`|%0A::error::");

        var github = box.Ok("prove", "--format", "github", "--summary", "../summary.md").Out;
        var sarif = box.Ok("prove", "--format", "sarif").Json["runs"][0]["results"][0];

        Assert.StartsWith(
            $"::warning file={DiscountTests},line=5,title=asserts-nothing::'FR-002 <b>|`x`|%250A",
            github
        );
        Assert.Equal(DiscountTests, (string)sarif["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]);
        Assert.Equal(box.Ok("prove", "--format", "markdown").Out, box.Read("../summary.md"));
        Assert.DoesNotContain("<b>", Markdig.Markdown.ToHtml(box.Read("../summary.md")));
    }

    [RunnerFact("node")]
    public void A_project_in_a_subfolder_is_proved_there()
    {
        using var box = Library();
        Directory.CreateDirectory(box.Full("web"));
        box.Git("mv", "src", "test", "package.json", "web");
        box.Commit().Edit($"web/{Cart}", Reduce, Loop);

        box.ProvesWith(["-C", "web/src"], "clean").Says("Tests hold the code");
    }

    [RunnerFact("node")]
    public void An_old_test_that_fails_by_chance_has_noticed_nothing()
    {
        using var box = Library();
        var runs = box.Write("../runs", "").Full("../runs");
        box.Append(
            CartTests,
            $"test('is flaky', () => {{\n  require('fs').appendFileSync('{runs}', 'x');\n  assert.notEqual(require('fs').readFileSync('{runs}').length, 2);\n}});\n"
        );

        box.Commit().Edit(Cart, Reduce, Loop).Write("test/data.txt", "");

        box.Proves("clean").Noticed(false);
    }

    [RunnerFact("node")]
    public void Source_that_cannot_be_read_as_text_is_not_taken_for_unchanged()
    {
        using var box = Library().Append(Cart, "// \0\n").Commit();

        box.WithFix().Proves("clean").NoticedBy("sums text");
    }

    [RunnerFact("node")]
    public void Deep_does_not_take_a_crash_that_is_always_there_for_noticing()
    {
        using var box = Library().WithFix().Edit(Cart, "return prices.length;", "return prices ? prices.length : 0;");

        box.ProvesWith(
            ["--deep", "--test", $"{Check}; echo Segmentation fault; exit 1"],
            "review",
            "member-not-noticed"
        );
    }

    [RunnerFact("node")]
    public void Settings_that_the_old_code_cannot_live_with_go_back_with_it()
    {
        const string Scale = "require('../package.json').scale";
        using var box = Library()
            .Edit("package.json", "\"name\"", "\"scale\": 1, \"name\"")
            .Edit(Cart, "prices.length", $"prices.length * {Scale}")
            .Commit();

        box.Edit("package.json", "\"scale\": 1", "\"scale\": 100").Edit(Cart, Scale, $"{Scale} / 100");

        box.Proves("clean").Noticed(false).Says("Tests hold the code");
    }

    [RunnerFact("node")]
    public void No_program_that_a_test_starts_can_run_type_declarations()
    {
        using var box = Library()
            .Append(CartTests, "test('starts', () => assert.ok(require('child_process').execSync('echo')));\n")
            .Commit();

        box.Write("src/cart.d.ts", "export function total(prices: number[]): number;\n");

        box.Proves("review", "not-noticed").Noticed(false);
    }
}
