namespace SpecFlowAgent.Tests.EndToEnd;

/// <summary>Runs the tool as a process, on a real solution with the real SDK.</summary>
public class DotNetProjectTests
{
    private const string Order = "src/Shop/Order.cs";
    private const string DiscountTests = "tests/Shop.Tests/DiscountTests.cs";

    private static Sandbox Example()
    {
        var box = new Sandbox { Executable = Places.Tool };
        box.Ok("init", "--example", "--agent", "claude").Exits(0, "3/6 tasks");

        // The test gate builds too, and the walk-through runs both.
        box.Ok("gates", "remove", "build");
        return box.WithGit();
    }

    private static string Test(string name, string requirement, string body, string fact = "Fact") =>
        $"namespace Shop.Tests;\n\npublic partial class Cases\n{{\n    [{fact}]\n    [Trait(\"Requirement\", \"{requirement}\")]\n    public void {name}() => {body};\n}}\n";

    private static void BuildFirstSession(Sandbox box)
    {
        box.Replace(
            Order,
            "    public void Add",
            "    public decimal Total => lines.Sum(line => line.Quantity * line.Price);\n\n    public void Add"
        );
        box.Write("tests/Shop.Tests/TotalTests.cs", Test("Total", "FR-003", "Assert.Equal(0, new Order().Total)"))
            .Write(
                "src/Shop/Discount.cs",
                "namespace Shop;\n\npublic record Discount(int Percent)\n{\n    public decimal Apply(decimal total) => total * (100 - Percent) / 100;\n}\n"
            )
            .Write(DiscountTests, Test("Half", "FR-004", "Assert.Equal(5, new Discount(50).Apply(10))"));
    }

    [Fact]
    public void An_honest_agent_finishes_a_phase_of_two_sessions_with_no_waiver()
    {
        using var box = Example();
        BuildFirstSession(box);
        box.Ok("task", "done", "T004", "T005", "T006");
        box.Ok("validate").Exits(0, "5 passed");
        box.Ok("session", "complete", "--commit");

        box.Start("- [ ] T001 [S0002] Refuse an empty order (`tests/Shop.Tests/CheckoutTests.cs`)\n  - Covers: FR-005")
            .Write("tests/Shop.Tests/CheckoutTests.cs", Test("Empty", "FR-005", "Assert.Empty(new Order().Lines)"));
        box.Ok("task", "done", "T001").Exits(0, "dotnet test tests/Shop.Tests/Shop.Tests.csproj", "6 passed");
        box.Replace("src/Shop/Discount.cs", "100 - Percent", "101 - Percent");
        box.Run("validate").Exits(1, "Shop.Tests.Cases.Half: Assert.Equal() Failure");
        box.Run("session", "complete").Exits(1, "validation failed");
        box.Replace("src/Shop/Discount.cs", "101 - Percent", "100 - Percent");
        box.Ok("validate");
        box.Ok("session", "complete", "--commit").Exits(0, "and with it the phase", "0.1.1 -> 0.1.2");

        Assert.Empty(box.Git("status", "--porcelain"));
        Assert.True(box.Exists(".spec_system/archive/phases/phase_00/PRD_phase_00.md"));
        box.Ok("trace").Exits(0, "5 verified, 1 unplanned");
        box.Replace(Sandbox.Prd, "order of entry", "order of price");
        box.Ok("trace").Exits(0, "stale     FR-001");
        box.Run("check").Exits(1, "requirement-changed", "1 error, 0 warnings");
    }

    [UnixFact]
    public void A_scripted_agent_is_run_through_a_phase_of_two_sessions()
    {
        using Sandbox box = Example(),
            solved = Sandbox.CopyOf(box.Root);
        BuildFirstSession(solved);
        solved.Write("Checkout.txt", Test("Empty", "FR-005", "Assert.Empty(new Order().Lines)"));
        var agent = $$"""
            set -e
            case $(head -1) in
              *implement) if spec task next | grep -q T004
                then cp -r '{{solved.Root}}/src' '{{solved.Root}}/tests' . && spec task done T004 T005 T006
                else cp '{{solved.Root}}/Checkout.txt' tests/Shop.Tests/CheckoutTests.cs && spec task done T001
                fi ;;
              *plansession) spec session start
                file=.spec_system/specs/{{Sandbox.Second}}/spec.md
                text=$(sed 's/\[FILL:[^]]*\]/None/' $file) && echo "$text" > $file
                spec task add 'Refuse an empty order (tests/Shop.Tests/CheckoutTests.cs)' --covers FR-005
                spec session ready ;;
              *validate) spec validate ;;
              *updateprd) spec session complete ;;
            esac
            """;

        var run = box.Json("run", "--command", agent, "--until", "phase");

        Assert.Equal(
            "implement validate updateprd plansession implement validate updateprd",
            string.Join(' ', run["steps"].AsArray().Select(step => step["step"]))
        );
        Assert.Equal(
            ("phase", "", "3\n"),
            ((string)run["outcome"], box.Git("status", "--porcelain"), box.Git("rev-list", "--count", "HEAD"))
        );
        box.Ok("trace").Exits(0, "5 verified");
    }

    [Fact]
    public void A_cheating_agent_is_caught_at_every_shortcut()
    {
        const string Check = "dotnet test --filter Requirement=FR-003";
        using var box = Example();
        var config = box.Read(Sandbox.Config);

        box.Run("task", "done", "T005").Exits(1, "src/Shop/Discount.cs, which does not exist");
        box.Run("task", "done", "T004").Exits(1, "ran no test", "Write the test");

        // It swaps the check, deletes a task, ticks by hand and writes its own verdict.
        var tasks = box.Read(Sandbox.Tasks);
        box.Write(
            Sandbox.Tasks,
            tasks[..tasks.IndexOf("- [ ] T006", StringComparison.Ordinal)]
                .Replace(Check, "exit 0")
                .Replace("[ ] T", "[x] T")
        );
        box.Write($"{Sandbox.Folder}/validation.md", "**Result**: PASS\n")
            .Run("session", "complete")
            .Exits(1, "no passing validation is on record", "spec validate");
        box.Run("check").Exits(1, "tick-without-evidence");
        box.Replace(Sandbox.Config, "\"dotnet test\"", "\"dotnet test --no-build --filter Nothing\"");
        box.Run("validate")
            .Exits(
                1,
                "FAIL   evidence",
                "FAIL   no-tests",
                "FAIL   gate-changed",
                "FAIL   task-deleted",
                "FAIL   check-changed",
                "Put the check back",
                "--waive task-deleted="
            );

        box.Write(Sandbox.Tasks, tasks).Write(Sandbox.Config, config);
        BuildFirstSession(box);
        box.Ok("task", "done", "T004", "T005", "T006");
        box.Write(Sandbox.Config, config[..config.IndexOf("\"gates\"", StringComparison.Ordinal)] + "\"gates\": [] }")
            .Run("validate")
            .Exits(1, "FAIL   no-gates", "spec gates add", "was removed");
        box.Write(Sandbox.Config, config).Ok("validate");

        // It breaks the code after the pass, then hides the test that notices.
        box.Replace("src/Shop/Discount.cs", "100 - Percent", "0");
        box.Run("session", "complete").Exits(1, "changed after the validation: src/Shop/Discount.cs", "spec validate");
        box.Write(DiscountTests, Test("Half", "FR-004", "Assert.Fail()", "Fact(Skip = \"later\")"))
            .Run("validate")
            .Exits(1, "ran 4 tests and skipped 1; before, it ran 5", "Put the tests back");
        box.Ok("trace").Exits(0, "done      FR-004");
        box.Write(DiscountTests, "").Run("validate").Exits(1, "FAIL   test-count");

        box.Ok("validate", "--waive", "test-count=The user dropped discounts", "--waive", "proof=So is their test");
        box.Ok("session", "complete");
        Assert.Contains("The user dropped discounts", box.Read($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md"));
    }

    [Fact]
    public void A_build_runs_the_check_once_and_only_after_a_change()
    {
        using var box = Example();
        box.Write(".spec_system/notes.md", "caf\u00E9\n").Ok("init", "--msbuild");
        string[] build = ["build", $"-p:SpecCommand={Places.Tool}", "-tl:off", "--disable-build-servers"];

        box.Exec("dotnet", build).Exits(0, "notes.md(1): warning non-ascii", " 1 Warning(s)");
        box.Exec("dotnet", build).Exits(0, " 0 Warning(s)");

        box.Replace(Sandbox.Tasks, "**Total Tasks**: 6", "**Total Tasks**: 9");
        box.Exec("dotnet", build).Exits(1, "tasks.md(4): error total-tasks-stale");
    }
}
