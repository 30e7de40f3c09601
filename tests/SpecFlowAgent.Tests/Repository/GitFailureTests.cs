namespace SpecFlowAgent.Tests.Repository;

/// <summary>
/// Makes each call of git fail in turn. No command may then succeed, and each gets through afterwards.
/// </summary>
public class GitFailureTests
{
    private const string FailingGit = """
        calls=$(($(cat "$scratch/calls") + 1)); echo $calls > "$scratch/calls"
        if [ $calls = "$(cat "$scratch/failing")" ]; then echo 'fatal: out of luck' >&2; exit $(cat "$scratch/code"); fi
        exec $real "$@"
        """;

    [UnixFact]
    public void Validate_never_passes() => FailEachCall(Ticked, "validate");

    [UnixFact]
    public void Validate_never_passes_without_a_baseline() =>
        FailEachCall(
            () =>
            {
                var box = Ticked().Write("todo.js", "// TODO\n");
                box.Delete($".spec_system/.local/sessions/{Sandbox.First}/start.json");
                return box;
            },
            "validate"
        );

    [UnixFact]
    public void Complete_never_succeeds() =>
        FailEachCall(
            () =>
            {
                var box = Ticked();
                box.Ok("validate");
                return box;
            },
            "session",
            "complete",
            "--commit"
        );

    [UnixFact]
    public void Affected_never_passes() => FailEachCall(Ticked, "gates", "run", "--affected", "--since", "main");

    /// <summary>In a subfolder and with CRLF, since each costs further calls.</summary>
    private static Sandbox Ticked()
    {
        var box = Sandbox
            .Planned()
            .Write("old.txt", "x")
            .Write("crlf.txt", "a\r\n")
            .Write("../.gitignore", "/*\n!/shop\n");
        box.Git("init", "-q", "-b", "main", "..");
        box.Write("../.git/config", "[user]\nname = Test\nemail = test@example.com\n[core]\nautocrlf = true\n")
            .Commit();
        box.Start("- [x] T001 Delete the leftover (`never.txt`)\n- [ ] T002 b (`new.txt`)").Write("new.txt", "x");
        box.Ok("task", "done", "T002");
        return box;
    }

    private static void FailEachCall(Func<Sandbox> arrange, params string[] command)
    {
        for (var failing = 1; ; failing++)
        {
            using var box = arrange().Intercept("git", FailingGit);

            // Git says "no" with 1, so a failure with that code is the easier one to mistake.
            box.Write("../calls", "0")
                .Write("../failing", $"{failing}")
                .Write("../code", failing % 2 == 0 ? "1" : "128");

            var result = box.Run(command);

            if (int.Parse(box.Read("../calls")) < failing)
            {
                result.Exits(0);
                Assert.True(failing > 5, $"Only {failing - 1} calls were seen.");
                return;
            }

            Assert.True(result.Exit != 0, $"Call {failing} failed, and spec said:\n{result.Text}");
            Assert.Contains("out of luck", result.Text);
            box.Ok(command);
        }
    }
}
