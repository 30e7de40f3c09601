namespace SpecFlowAgent.Tests.Gates;

/// <summary>
/// Replays what xUnit, NUnit and MSTest really printed and wrote, under VSTest and Microsoft.Testing.Platform (mtp),
/// for a passing, a failing and a skipped test, and for a project with none.
/// </summary>
public class TestPlatformTests
{
    private static readonly string[] Frameworks = ["xunit", "nunit", "mstest"];

    public static TheoryData<string> Outputs =>
        [.. Frameworks.SelectMany(name => new[] { $"{name}-vstest", $"{name}-mtp" })];

    public static TheoryData<string> TrxFiles => [.. Frameworks.Select(name => $"{name}-vstest")];

    private static string Sample(string name) =>
        File.ReadAllText(Path.Combine(Places.Repository, "tests", "SpecFlowAgent.Tests", "Gates", "Samples", name));

    private static Sandbox Replaying(string sample, string command) =>
        Sandbox.Planned().Write("../sample", Sample(sample)).WithGate(command);

    private static (string Status, string Tests) Run(Sandbox box)
    {
        var gate = box.Run("gates", "run", "--json").Json["gates"][0];
        return ((string)gate["status"], string.Join(' ', gate["tests"]?.AsObject().Select(count => count.Value) ?? []));
    }

    [UnixTheory]
    [MemberData(nameof(Outputs))]
    public void The_output_gives_the_counts_and_the_failing_test(string name)
    {
        using var box = Replaying($"DotNet/{name}.txt", "cat ../sample");

        Assert.Equal(("fail", "1 1 1"), Run(box));
        Assert.Matches(@"(?i)Subtracts: .*expected", box.Run("gates", "run").Text);
    }

    [UnixTheory]
    [MemberData(nameof(TrxFiles))]
    public void The_trx_file_gives_the_same(string name)
    {
        using var box = Replaying($"DotNet/{name}.trx", "cp ../sample out.trx");

        Assert.Equal(("fail", "1 1 1"), Run(box));
        box.Run("gates", "run").Exits(1, "Shop.CalcTests.Subtracts: ");

        box.Write("../sample", Sample($"DotNet/{name}-none.trx"));
        Assert.Equal(("pass", "0 0 0"), Run(box));
    }

    [UnixTheory]
    [MemberData(nameof(Outputs))]
    public void A_project_with_no_test_is_judged_by_our_own_rule(string name)
    {
        var exitCode = name.EndsWith("mtp", StringComparison.Ordinal) ? 8 : 0;
        using var box = Replaying($"DotNet/{name}-none.txt", $"cat ../sample; exit {exitCode}");

        Assert.Equal(("pass", "0 0 0"), Run(box));

        box.Write("CalcTests.cs", "[Fact] void Adds() { }").Run("gates", "run").Exits(1, "It ran no test");
    }

    [UnixFact]
    public void A_filter_that_selects_nothing_in_one_of_two_projects_is_no_failure()
    {
        using var box = Replaying("DotNet/mstest-mtp-one-empty.txt", "cat ../sample; exit 8");
        Assert.Equal(("pass", "1 0 0"), Run(box));

        // The commands after it have not run.
        Assert.Equal(("fail", "1 0 0"), Run(box.WithGate("cat ../sample; (exit 8) && echo lint")));
    }

    [UnixTheory]
    [InlineData("node-tap-none.txt")]
    [InlineData("node-spec-none.txt")]
    [InlineData("mocha-none.txt")]
    public void A_script_runner_that_found_no_test_is_known_to_have_run_none(string sample)
    {
        using var box = Replaying(sample, "cat ../sample").Write("a.test.js", "test('adds', () => {});");

        Assert.Equal(("fail", "0 0 0"), Run(box));
    }

    [UnixTheory]
    [InlineData("DotNet/xunit-vstest-crash.txt", "cat ../sample", "Test Run Aborted")]
    [InlineData("junit.xml", "head -c 300 ../sample > out.xml", "out.xml cannot be read")]
    [InlineData("junit.xml", "echo '<testsuite errors=\"1\"/>' > out.xml", "failed outside any test")]
    [InlineData(
        "junit.xml",
        "printf 'Test Suites: 1 failed, 1 passed\\nTests: 2 passed, 2 total\\n'",
        "Test Suites: 1 failed"
    )]
    [InlineData("junit.xml", "printf 'FAIL\\tshop/cart [build failed]\\n'", "shop/cart [build failed]")]
    public void A_run_that_broke_outside_any_test_fails_though_its_exit_code_is_hidden(
        string sample,
        string command,
        string cause
    )
    {
        using var box = Replaying(sample, command);

        var gate = box.Run("gates", "run", "--json").Exits(1).Json["gates"][0];

        Assert.Contains(cause, (string)gate["detail"]);
    }

    [UnixTheory]
    [InlineData("cat ../sample", "verified done done")]
    [InlineData("sed 's/skipped Subtracts/skipped Takes away/' ../sample", "done done done")]
    [InlineData("cat ../sample # --filter Adds", "done done done")]
    [InlineData("echo 3 passed in 0.1s", "done done done")]
    public void Only_a_test_that_is_known_to_have_passed_verifies_its_requirement(string gate, string statuses)
    {
        using var box = Replaying("DotNet/mstest-mtp-skips.txt", gate)
            .Write("CalcTests.cs", Sample("DotNet/mstest-mtp-skips.source.txt"));
        box.Write(Sandbox.Prd, "# Shop\n\n- FR-001: Adds\n- FR-002: Subtracts\n- FR-003: Divides\n");
        box.Start("- [x] T001 a\n  - Covers: FR-001, FR-002, FR-003").Ok("validate");

        var requirements = box.Json("trace")["requirements"].AsArray();

        Assert.Equal(statuses, string.Join(' ', requirements.Select(requirement => requirement["status"])));
    }

    [UnixTheory]
    [InlineData("  \u2714 adds\n\n  1 passing (1ms)", "verified done")]
    [InlineData("  1 passing (1ms)", "done done")]
    [InlineData("Tests: 2 passed, 2 total", "done done")]
    [InlineData("Tests: 3 passed, 3 total", "verified verified")]
    [InlineData("ok 1 - adds\nok 2 - divides\n# pass 2", "verified done")]
    public void A_test_that_may_not_have_run_borrows_no_other_tests_pass(string output, string statuses)
    {
        using var box = Sandbox.Planned().WithGate("cat ../output").Write("../output", output);
        box.Write("a.test.js", "// FR-001\nit('adds', () => {});\n// FR-002\nit('divides', () => {});\n")
            .Write("b.test.js", "it('divides', () => {});");
        box.Write(Sandbox.Prd, "# Shop\n\n- FR-001: Adds\n- FR-002: Divides\n")
            .Start("- [x] T001 a\n  - Covers: FR-001, FR-002")
            .Ok("validate");

        var requirements = box.Json("trace")["requirements"].AsArray();

        Assert.Equal(statuses, string.Join(' ', requirements.Select(requirement => requirement["status"])));
    }

    [UnixFact]
    public void Escapes_in_a_tests_name_do_not_hide_its_result()
    {
        using var box = Sandbox
            .Planned()
            .WithGate("cat ../output")
            .Write("../output", "ok 1 - FR-001 the user's order \\#12\n# pass 1");
        box.Write("a.test.js", @"it('FR-001 the user\'s order #12', () => {});");
        box.Write(Sandbox.Prd, "# Shop\n\n- FR-001: Adds\n").Start("- [x] T001 a\n  - Covers: FR-001").Ok("validate");

        Assert.Equal("verified", (string)box.Json("trace")["requirements"][0]["status"]);
    }

    [UnixFact]
    public void A_gate_ends_when_spec_is_killed()
    {
        using var box = Sandbox.Planned().WithGate("sleep 300 & echo $! > ../child; sleep 1; kill -9 $PPID; wait");

        box.Exec(Places.Tool, "gates", "run").Exits(137);

        var child = box.Read("../child").Trim();
        var hasEnded = SpinWait.SpinUntil(
            () => box.Exec("ps", "-o", "stat=", "-p", child).Out.Trim() is "" or ['Z', ..],
            20_000
        );
        if (!hasEnded)
        {
            box.Exec("sh", "-c", $"kill {child}");
        }

        Assert.True(hasEnded);
    }
}
