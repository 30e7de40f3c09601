using SpecFlowAgent.Tests.Proof;

namespace SpecFlowAgent.Tests.Workflow;

/// <summary>A repository that has its own commands, history and habits.</summary>
public class ExistingRepositoryTests
{
    [Theory]
    [InlineData(
        "package.json",
        """{ "scripts": { "test": "jest", "verify": "tsc && npm test", "ci": "npm run verify" } }""",
        "npm test|npm run verify"
    )]
    [InlineData(
        "package.json",
        """{ "scripts": { "test": "jest", "lint": "x", "check": "npm run lint && npm test" } }""",
        "npm run lint|npm test"
    )]
    [InlineData(
        "Makefile",
        "lint := 1\r\n.PHONY: test\r\ntest: build\r\n\t./t\r\nbuild:\r\n\tcc a.c\r\ncheck: build test\r\ndeploy:\r\n\tx\r\n",
        "make build|make test"
    )]
    [InlineData("justfile", "test *flags:\n    ./t\nci: test\n    ./audit\nlint file:\n    x\n", "just test|just ci")]
    public void Its_own_scripts_and_targets_become_gates_unless_they_only_repeat_others(
        string file,
        string text,
        string gates
    )
    {
        using var box = new Sandbox().Write(file, text);

        var found = box.Json("init")["gates"].AsArray().Select(gate => (string)gate["run"]);

        Assert.Equal(gates.Split('|'), found);
    }

    [Fact]
    public void What_CI_runs_is_shown()
    {
        using var box = new Sandbox().Write(
            ".github/workflows/ci.yml",
            "on: push\ndefaults:\n  run:\n    shell: bash\njobs:\n  a:\n    steps:\n      - run: 'make one'\n        name: One\n      - name: Two\n        run: |\n          # Why\n          make two \\\n            --fast\n\n          make three\n        env:\n          A: b\n"
        );

        Assert.Equal(["make one", "make two --fast", "make three"], box.Json("init").Strings("ci_commands"));
        box.Ok("init").Exits(0, "CI runs these", "  make three");
    }

    [Theory]
    [InlineData("package.json", """{ "scripts": { "ci": "x && npm run ship", "ship": "npm publish" } }""", "")]
    [InlineData("package.json", """{ "scripts": { "check": "biome check --write ." } }""", "")]
    [InlineData("Makefile", "test:\n\tx\nci: test upload\nupload:\n\t./deploy.sh\n", "make test")]
    [InlineData("Makefile", "test lint:\n\tx $@\n", "make lint,make test")]
    [InlineData(
        "package.json",
        """{ "scripts": { "verify": "a && b", "check": "tsc --noEmit", "ci": "a && npm run check" } }""",
        "npm run verify,npm run check"
    )]
    public void Each_own_check_is_a_gate_but_none_that_ships_or_rewrites(string file, string text, string gates)
    {
        using var box = new Sandbox().Write(file, text);

        var result = box.Json("init");

        Assert.Equal(gates, string.Join(',', result["gates"].AsArray().Select(gate => (string)gate["run"])));
        Assert.Equal(!gates.Contains(','), result.Strings("remarks").Any(remark => remark.Contains("is no gate")));
    }

    [Fact]
    public void The_checks_of_a_workflow_come_first_and_one_that_cannot_be_read_is_named()
    {
        using var box = new Sandbox()
            .Write(
                ".github/workflows/a.yml",
                "on: [push]\njobs:\n  a:\n    steps:\n      - run: |\n          npm ci\n          if true; then\n            echo go\n          fi\n      - { run: npm test }\n      - run: npm publish\n"
            )
            .Write(".github/workflows/b.yml", "on: schedule\njobs:\n  a:\n    steps:\n      - run: git push\n")
            .Write(".github/workflows/c.yml", "on: [push\n");

        Assert.Equal(
            ["npm test", "npm ci", "(could not tell: .github/workflows/c.yml is not valid YAML)"],
            box.Json("init").Strings("ci_commands")
        );
    }

    [Theory]
    [InlineData("v1.2.0", true)]
    [InlineData("before-the-rewrite", false)]
    public void Tags_of_versions_turn_the_bump_off(string tag, bool isOff)
    {
        using var box = new Sandbox().Write("a.txt", "").WithGit();
        box.Git("tag", tag);

        box.Ok("init");

        Assert.Equal(isOff, box.Read(Sandbox.Config).Contains("\"version_bump\": false"));
    }

    [Theory]
    [InlineData("feat(x): add one|fix: mend two|chore: tidy", "feat: an order keeps its lines")]
    [InlineData("Add one.|Mend two.|Tidy.", "An order keeps its lines.")]
    [InlineData("Add one|fix: two|Tidy", "An order keeps its lines")]
    public void A_commit_says_what_the_work_did_in_the_style_of_the_log(string log, string subject)
    {
        using var box = new Sandbox().Write("a.txt", "").WithGit();
        foreach (var old in log.Split('|'))
        {
            box.Git("commit", "-q", "--allow-empty", "-m", old);
        }

        Validated(box).Ok("session", "complete", "--commit");

        Assert.Equal(subject, box.Git("log", "-1", "--format=%s").Trim());
    }

    [Fact]
    public void The_first_commit_takes_what_init_wrote_but_no_edit_of_the_users_under_the_agents_message()
    {
        using var box = Validated(
            new Sandbox().Write("CLAUDE.md", "Ours\n").WithGit().Append("CLAUDE.md", "A draft\n")
        );
        box.Run("session", "complete", "--message", "x").Exits(2, "--commit");

        box.Ok("session", "complete", "--commit", "--message", "Keep $(lines)\n\n# They were lost.");

        Assert.StartsWith("Keep $(lines)\n\n# They were lost.\n\nComplete ", box.Git("log", "-1", "--format=%B"));
        Assert.Contains(".claude/skills/implement/SKILL.md", box.Git("ls-files"));
        Assert.DoesNotContain("A draft", box.Git("show", "HEAD:CLAUDE.md"));
    }

    [Fact]
    public void A_security_review_can_be_a_condition_of_completing()
    {
        using var box = Validated(new Sandbox())
            .Edit(Sandbox.Config, "\"proof\"", "\"security_review\": true, \"proof\"");
        var review = Sandbox.Tasks.Replace("tasks.md", "security-compliance.md");

        box.Run("session", "complete").Exits(1, "security-compliance.md", "not written");
        box.Write(review, "# Security\n").Run("session", "complete").Exits(1, "not written");
        box.Write(review, "TODO\n").Run("session", "complete").Exits(1, "not written");
        string[] failures =
        [
            "**Result**: FAIL",
            "**Overall Result**: \u274C Failed",
            "## Result\n\nFAIL",
            "| Check | Status |\n|---|---|\n| Secrets | FAIL |",
        ];
        foreach (var failure in failures)
        {
            box.Write(review, $"# Security\n\n{failure}\n").Run("session", "complete").Exits(1, "says FAIL");
        }

        box.Write(review, "# Security\n\nNo personal data.\n\n- Failed sign-ins are not logged.\n")
            .Ok("session", "complete");
    }

    [Fact]
    public void A_review_has_the_diff_and_the_projects_own_profiles_by_the_files_that_they_name()
    {
        using var box = NodeShop.Session().WithDiscount().Commit().Edit(NodeShop.Cart, "prices.length", "0");
        box.Write(".spec_system/review-profiles/money.md", "# Money\n\n**Files**: `src/**/disc*.js`\n\n- Cents.\n");
        box.Write(".spec_system/review-profiles/pages.md", "# Pages\n\n**Files**: *.html, web/\n\n- Labels.\n");

        var review = box.Json("review");

        Assert.Equal(["typescript", "security", "money"], review.Strings("profiles"));
        Assert.Contains("```diff\n", (string)review["text"]);
        Assert.Contains("-  return prices.length;", (string)review["text"]);
        Assert.Contains("+function discount(", (string)review["text"]);
    }

    [Fact]
    public void Packages_can_be_planned_before_they_exist_and_a_later_one_is_noticed()
    {
        using var box = new Sandbox();
        box.Ok("init");
        box.Write(
            Sandbox.Prd,
            "# Shop\n\n## Package Map\n\n| Package | Path | Stack |\n|---|---|---|\n| api | `apps/api` | Python |\n| out | ../out | Go |\n"
        );
        box.Ok("phase", "new", "Orders", "--session", "Order model");
        box.Run("session", "add", "Other", "--package", "apps/web").Exits(2, "Package Map");

        box.Ok("session", "add", "Routes", "--package", "api");

        Assert.Equal("apps/api", (string)Assert.Single(box.Json("analyze")["packages"].AsArray())["path"]);
        box.Ok("gates", "add", "build", "exit 0");
        box.Start("- [ ] T001 Add a tool (`apps/tool/go.mod`)").Write("apps/tool/go.mod", "module tool\n").Tick();
        box.Ok("validate").Exits(0, "apps/tool is a package that is not registered");
        box.Ok("init", "--monorepo").Exits(0, "Gate tool-test");
    }

    private static Sandbox Validated(Sandbox box)
    {
        box.Ok("init", "--name", "Shop", "--agent", "claude");
        box.Ok("gates", "add", "build", "exit 0");
        box.Write(Sandbox.Prd, "# Shop\n")
            .Write(
                "../plan.json",
                """{ "name": "Orders", "sessions": [{ "title": "Order model", "objective": "An order keeps its lines." }] }"""
            );
        box.Ok("phase", "new", "--from", "../plan.json");
        box.Start("- [ ] T001 Write it (`order.txt`)").Write("order.txt", "lines").Tick().Ok("validate");
        return box;
    }
}
