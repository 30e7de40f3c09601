using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>The traps of running tests in a copy: each could run the original's code, or write to it.</summary>
public class ScratchCopyTests
{
    private const string Inner = "packages/cart/index.js";

    [RunnerTheory("node")]
    [InlineData("relative")]
    [InlineData("absolute")]
    [InlineData("linked whole")]
    public void A_workspace_link_leads_to_the_copys_package(string kind)
    {
        using var box = Library()
            .Write(Inner, "exports.fee = () => 1;\n")
            .Append(".gitignore", "node_modules\n")
            .Commit();
        var modules = Directory
            .CreateDirectory(box.Full(kind == "linked whole" ? "../store" : "node_modules"))
            .FullName;
        Directory.CreateSymbolicLink(
            $"{modules}/cart",
            kind == "relative" ? "../packages/cart" : box.Full("packages/cart")
        );
        if (kind == "linked whole")
        {
            Directory.CreateSymbolicLink(box.Full("node_modules"), modules);
        }

        box.Edit(Inner, "1", "2")
            .Append(
                CartTests,
                "test('has a fee', () => {\n  require('fs').writeFileSync('node_modules/cache', '');\n  assert.equal(require('cart').fee(), 2);\n});\n"
            );

        box.Proves("clean").NoticedBy("has a fee");
        Assert.False(box.Exists("node_modules/cache"));
    }

    [RunnerFact("node")]
    public void Installed_packages_and_an_ignored_env_file_are_copied()
    {
        using var box = Library()
            .Write(".env", "KEY=1")
            .Write("node_modules/two/index.js", "module.exports = 2;")
            .WithFix();
        box.Edit(CartTests, "'sums text', ", "'sums text', { skip: !require('fs').existsSync('.env') }, ")
            .Edit(CartTests, "['2']), 2", "['2']), require('two')");
        box.Proves("clean").NoticedBy("sums text");

        box.Delete(".env");

        box.Proves("review", "could-not-tell").Noticed(null).Says("'sums text' was skipped");
    }

    [RunnerFact("node")]
    public void Tests_of_a_built_folder_are_built_before_each_run_or_else_it_could_not_tell()
    {
        using var box = Library().Edit(CartTests, "../src/cart", "../dist/cart").Commit().WithFix();
        box.Write("dist/cart.js", box.Read(Cart));
        File.SetLastWriteTimeUtc(box.Full("dist/cart.js"), new DateTime(2000, 1, 1));
        box.Proves("review", "could-not-tell").Noticed(null).Says("../dist/cart");

        box.Edit("package.json", "\"test\"", "\"build\": \"mkdir -p dist && cp src/* dist\", \"test\"");

        box.Proves("clean").NoticedBy("sums text");
    }

    [RunnerTheory("node")]
    [InlineData("require('ROOT/src/cart')", "by its full path")]
    [InlineData("require('shop')", "from somewhere other than the copy's source")]
    [InlineData("require('@app/cart')", "from somewhere other than the copy's source")]
    public void A_test_that_runs_the_original_is_never_said_not_to_notice(string import, string doubt)
    {
        using var box = Library().Edit(Cart, "sum + price", "sum + Number(price)");
        box.Write("node_modules/shop/index.js", box.Read(Cart));
        box.Write(
            "../alias.js",
            $"const m = require('module'), real = m._resolveFilename; m._resolveFilename = (n, ...r) => real(n === '@app/cart' ? '{box.Full(Cart)}' : n, ...r);"
        );
        box.Write(
            "test/text.test.js",
            $"{Head}require('{box.Full("../alias.js")}');\ntest('sums text', () => {{ assert.strictEqual({import.Replace("ROOT", box.Root)}.total(['2']), 2); }});\n"
        );

        // The old tests do load the copy, and hold its code.
        box.Proves("review", "could-not-tell").Noticed(null).Says(doubt);
    }

    [RunnerFact("node")]
    public void A_test_that_catches_the_throw_of_a_broken_product_notices_nothing()
    {
        using var box = Library().WithDiscount();
        box.Write(
            DiscountTests,
            $"{Head}test('tries', () => {{ try {{ require('../src/discount').discount(1, 2); }} catch {{}} }});\n"
        );

        box.Proves("review", "not-noticed").Noticed(false);
    }

    [RunnerFact("node")]
    public void The_copy_has_submodules_and_the_history_of_a_shallow_clone()
    {
        using var data = new Sandbox().Write("two.json", "2").WithGit();
        using var origin = Library().Commit();
        origin.Git("-c", "protocol.file.allow=always", "submodule", "add", "-q", data.Root, "data");
        origin.Commit().Git("tag", "v1");
        using var box = new Sandbox();
        box.Git(
            "-c",
            "protocol.file.allow=always",
            "clone",
            "-q",
            "--depth=1",
            "--recurse-submodules",
            $"file://{origin.Root}",
            "."
        );

        box.WithFix()
            .Edit(
                CartTests,
                "['2']), 2);",
                "['2']), require('../data/two.json'));\n  assert.match(String(require('child_process').execSync('git describe --tags')), /v1/);"
            );

        box.Proves("clean").NoticedBy("sums text");
    }

    [RunnerFact("node")]
    public void Git_in_the_copy_does_not_reach_the_original_from_a_hook()
    {
        using var box = Library()
            .WithFix()
            .Edit(
                CartTests,
                "'sums text', () => {",
                "'sums text', () => {\n  require('child_process').execSync('git add -A');"
            );
        box.Executable = Places.Tool;
        box.Variables["GIT_DIR"] = box.Full(".git");
        box.Variables["GIT_INDEX_FILE"] = box.Full(".git/index");

        box.Proves("clean");

        Assert.Empty(box.Git("diff", "--cached"));
    }

    [RunnerFact("node")]
    public void The_copy_is_never_inside_the_original()
    {
        using var box = Library().WithFix();
        box.Variables["SPEC_PROOF_DIR"] = box.Full("scratch");

        box.Run("prove").Exits(2, "inside the repository", "SPEC_PROOF_DIR");
    }

    [RunnerFact("node")]
    public void Kept_copies_are_few()
    {
        using var home = new Sandbox();
        for (var count = 0; count < 5; count++)
        {
            using var box = Library().Append(CartTests, Sums.Replace("sums the", "adds the"));
            box.Variables["SPEC_PROOF_DIR"] = home.Root;
            box.ProvesWith(["--test", Check], "clean");
        }

        Assert.Equal(3, Directory.GetDirectories(Assert.Single(Directory.GetDirectories(home.Root))).Length);
    }

    [RunnerFact("node")]
    public void A_kill_in_mid_run_leaves_the_original_alone_and_the_next_proof_sound()
    {
        using var box = Library().WithFix();
        var before = box.Contents();

        // The command ends the proof that started it, once the old code is in the copy.
        box.WriteScript(
            "../kill.sh",
            $"echo $$ > ../pid; exec '{Places.Tool}' prove --test 'grep -q Number {Cart} || kill -9 $(cat {box.Full("../pid")}); {Check}'"
        );
        Assert.NotEqual(0, box.Exec(box.Full("../kill.sh")).Exit);

        Assert.Equal(before, box.Contents());
        box.Proves("clean").NoticedBy("sums text");
    }

    [RunnerFact("node", "slow")]
    public void A_test_that_never_ends_without_the_change_has_noticed_it()
    {
        using var box = Library()
            .Edit(Cart, "return prices.length;", "while (!prices) {}\n  return prices.length;")
            .Commit();
        box.Edit(Cart, "while (!prices) {}", "if (!prices) return 0;")
            .Append(CartTests, "test('counts nothing', () => { assert.strictEqual(cart.count(null), 0); });\n");

        box.Proves("clean").NoticedBy("counts nothing");
    }

    [RunnerFact("node")]
    public void Tests_that_are_read_from_data_notice_too()
    {
        using var box = Library()
            .Write("test/cases.json", "[[[1], 1]]")
            .Append(
                CartTests,
                "for (const [prices, sum] of require('./cases.json')) {\n  const name = JSON.stringify(prices);\n  test(name, () => assert.strictEqual(cart.total(prices), sum));\n}\n"
            )
            .Commit();

        box.Edit(Cart, "sum + price", "sum + Number(price)").Write("test/cases.json", "[[[1], 1], [[\"2\"], 2]]");

        box.Proves("clean").NoticedBy("[\"2\"]");
    }

    [RunnerFact("node")]
    public void A_take_out_by_member_that_breaks_old_tests_could_not_tell()
    {
        using var box = Library()
            .Edit(
                Cart,
                "function count(prices) {\n  return prices.length;",
                "function size(list) {\n  return list.length + 0;\n}\nconst count = wrap();\nfunction wrap() {\n  return size;"
            )
            .Edit(Cart, "{ total,", "{ size, total,")
            .Append(CartTests, "test('has a size', () => { cart.size([]).toFixed(); });\n");

        box.Proves("review", "could-not-tell").Noticed(null);
    }

    [RunnerFact("node")]
    public void A_path_in_an_env_file_leads_to_the_copy()
    {
        using var box = Library();
        box.Write(".env", $"sqlite:///{box.Full("dev.db")}").WithFix();
        box.Append(
            CartTests,
            "const fs = require('fs');\nfs.writeFileSync(fs.readFileSync('.env', 'utf8').slice(10), '');\n"
        );

        box.Proves("clean");

        Assert.False(box.Exists("dev.db"));
    }

    [RunnerFact("node")]
    public void A_failed_check_is_refused_as_such_where_the_copy_would_be_too_large()
    {
        using var box = Session().WithDiscount().BreakCount().Write("scratch/data.bin", "");
        using (var sparse = File.OpenWrite(box.Full("scratch/data.bin")))
        {
            sparse.SetLength(9L << 30);
        }

        box.Run("task", "done", "T001").Exits(1, "The check of T001", "failed");
    }

    [RunnerFact("node", "packages")]
    public void A_pnpm_workspace_runs_the_copys_package_and_installs_only_there()
    {
        var pnpm = $"node {Runners.NodeModules}/pnpm/bin/pnpm.cjs";
        var install = $"{pnpm} install --offline --config.update-notifier=false";
        using var box = Library()
            .Write("pnpm-workspace.yaml", "packages: ['packages/*']\n")
            .Write("packages/cart/package.json", """{ "name": "cart", "version": "1.0.0" }""")
            .Write(Inner, "exports.fee = () => 1;\n")
            .Edit("package.json", "\"name\"", "\"dependencies\": { \"cart\": \"workspace:*\" }, \"name\"");
        box.Exec("sh", "-c", install).Exits(0);
        box.Commit()
            .Edit(Inner, "1", "2")
            .Append(CartTests, "test('has a fee', () => { assert.equal(require('cart').fee(), 2); });\n");
        var installedAt = Directory.GetLastWriteTimeUtc(box.Full("node_modules"));

        box.ProvesWith(["--test", $"{install} --force && {Check}"], "clean").NoticedBy("has a fee");

        Assert.Equal(installedAt, Directory.GetLastWriteTimeUtc(box.Full("node_modules")));
    }
}
