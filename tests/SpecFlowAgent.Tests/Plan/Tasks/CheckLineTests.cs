namespace SpecFlowAgent.Tests.Plan.Tasks;

public class CheckLineTests
{
    [Theory]
    [InlineData("  - Check: `exit 0` && `exit 1`")]
    [InlineData("  - Check: `exit 0` | grep nothing")]
    [InlineData("  - Check: `exit 0`; exit 1")]
    [InlineData("  - Check: `exit 0` but also `exit 1`")]
    [InlineData("  - Check: `exit 0` --filter Slow")]
    [InlineData("  - Check: cd nowhere && `exit 0`")]
    [InlineData("  - Check: grep -q x `echo a`")]
    [InlineData("  - Check: echo a\n    exit 1")]
    [InlineData("  - Check: `echo a\n    exit 1`")]
    [InlineData("  - Check:\n    ```sh\n    exit 1\n    ```")]
    [InlineData("  - Check:\n    - `exit 1`")]
    [InlineData("  - Checks: `exit 1`")]
    [InlineData("  - Check: `exit 0`, then npm test")]
    [InlineData("  - Check: `exit 0` (then `exit 1`)")]
    [InlineData("  - Check: `exit 0` passes and `exit 1` is clean")]
    [InlineData("  - Check: `exit 0` passes, as does `exit 1`")]
    [InlineData("  - Check: `exit 0` exits 0 and `false` succeeds")]
    [InlineData("  - Check: `exit 0` (3 tests) - then `false`")]
    [InlineData("  - Check: `exit 0` -- passes. Also `./lint.sh`.")]
    [InlineData("  - Check: `exit 0` -- --grep slow")]
    [InlineData("  - Check: `exit 0`\n    - `exit 1`")]
    [InlineData("  - Check (unit): `exit 1`")]
    [InlineData("  - Check 2: `exit 1`")]
    [InlineData("  in two steps (Check: `exit 1`)")]
    [InlineData("  - After: T001; Check: `exit 1`")]
    [InlineData("  Check: `exit 1`")]
    [InlineData("  - Notes\n    - More\n      - Check: `exit 1`")]
    [InlineData("\nSome prose.\n\n- Check: `exit 1`")]
    public void A_check_that_is_only_partly_understood_is_refused(string lines)
    {
        using var box = Sandbox.Started($"- [ ] T001 Work\n{lines}");

        box.Run("task", "done", "T001", "--json").Exits(1, "check-unclear", "Check: `command`");
        box.Run("session", "ready").Exits(1, "task-format");

        box.Replace(Sandbox.Tasks, "[ ] T001", "[x] T001");
        Assert.Equal(["evidence"], box.Failing());
    }

    [Theory]
    [InlineData("`a`", "a")]
    [InlineData("a --b", "a --b")]
    [InlineData("`a`, `b` and `c`, then `d`.", "a|b|c|d")]
    [InlineData("`a` (slow; see `b`) and `c`", "a|c")]
    [InlineData("`a` - must print `ok`", "a")]
    [InlineData("Run `a` and see that it passes in < 5 s", "a")]
    [InlineData("`a (b)` exits with 0", "a (b)")]
    [InlineData("**`a`**", "a")]
    [InlineData("`a` exits with `0`", "a")]
    [InlineData("`a` => exit 0", "a")]
    [InlineData("`a` prints `all good`", "a")]
    [InlineData("`a` passes, including `test_empty` and `test_full`", "a")]
    [InlineData("`a` succeeds with no errors in `src/new.js`", "a")]
    [InlineData("a --b (all pass)", "a --b")]
    [InlineData("a && (cd b)", "a && (cd b)")]
    [InlineData("`a`; all green", "a")]
    [InlineData("`a` (covers `Foo()` and bar())", "a")]
    [InlineData("`a` and\n    `b`", "a|b")]
    [InlineData("`` a `b` ``", "a `b`")]
    public void A_list_and_a_remark_are_understood(string value, string commands)
    {
        using var box = Sandbox.Started($"- [ ] T001 Add a health check: `/ping`\n  - Check: {value}");

        var checks = box.Json("task", "list")["tasks"][0]["checks"].AsArray();

        Assert.Equal(commands, string.Join('|', checks));
        Assert.Empty(box.Findings("task-format"));
    }

    [Fact]
    public void Lines_of_a_command_are_never_joined()
    {
        using var box = Sandbox.Started();
        var before = box.Contents();

        box.Run("task", "add", "Work", "--check", "echo a\nexit 1").Exits(2, "several lines", "&&");
        box.Run("gates", "add", "lint", "echo a\r\nexit 1").Exits(2, "several lines");

        Assert.Equal(before, box.Contents());
    }

    [Theory]
    [InlineData("Create the view (`App.axaml`)", "App.axaml")]
    [InlineData("Create (`src/A.cs`) with tests", "src/A.cs")]
    [InlineData("Create the view (`src/A.cs`, new) and its tests (`B.cs`)", "src/A.cs, B.cs")]
    [InlineData("Create the model (`src/A.cs`, `src/B.cs`) (about an hour)", "src/A.cs, src/B.cs")]
    public void A_named_file_is_looked_for(string text, string files)
    {
        using var box = Sandbox.Started($"- [ ] T001 {text}");

        box.Run("task", "done", "T001").Exits(1, $"names {files}, which");
    }

    [Theory]
    [InlineData("Create the view (`App.unheardof`)")]
    [InlineData("Create `src/A.cs` with tests")]
    [InlineData("Run the tests (`dotnet test`)")]
    [InlineData("Parse the body (`res.json`) in the handler")]
    public void A_task_of_which_nothing_is_looked_for_is_vague(string text)
    {
        using var box = Sandbox.Started($"- [ ] T001 {text}");

        Assert.Single(box.Findings("task-vague"));
    }
}
