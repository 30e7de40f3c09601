namespace SpecFlowAgent.Tests.Agents.Run;

public class GrantTests
{
    [Fact]
    public void Claude_gets_each_command_of_a_gate_whole_and_for_both_of_its_shells()
    {
        const string Test = "dotnet test --filter \"A|B\" --logger 'trx;LogFileName=a  b.trx' 2>&1";
        using var box = Sandbox.Started().WithGate($"dotnet build && {Test} | tee log");

        var preview = box.Json("run", "--agent", "claude", "--dry-run");

        Assert.Equal(
            ["edits in the project", "spec ...", "dotnet build ...", $"{Test} ...", "tee log ..."],
            preview["permissions"].AsArray().Select(permission => (string)permission)
        );
        Assert.All(["Bash(spec *)", "PowerShell(spec *)", "PowerShell(dotnet build)"], rule =>
            Assert.Contains(rule, (string)preview["command"])
        );
    }

    [UnixTheory]
    [InlineData("", "denied", 1)]
    [InlineData("--agent-arg=--config=sandbox_workspace_write.network_access=true", "no-progress", 3)]
    public void Codex_is_stopped_at_once_where_its_sandbox_cannot_run_the_tests(
        string option,
        string outcome,
        int steps
    )
    {
        using var box = Sandbox.Started().WithGate("dotnet test").Intercept("codex", "cat > /dev/null");
        box.Variables["CODEX_HOME"] = box.Full("../codex");

        var run = box.Run([
                "run",
                "--agent",
                "codex",
                "--json",
                .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ])
            .Exits(1)
            .Json;

        Assert.Equal((outcome, steps), ((string)run["outcome"], run["steps"].AsArray().Count));
        Assert.Equal(steps == 1, ((string)run["fix"]).Contains("sandbox_workspace_write.network_access=true"));
    }

    [UnixTheory]
    [InlineData("completed", "no-progress")]
    [InlineData("failed", "denied")]
    public void Only_a_failed_command_shows_a_denied_socket(string status, string outcome)
    {
        var item =
            $$$"""{"item":{"command":"a","status":"{{{status}}}","exit_code":1,"aggregated_output":"SocketException (13): Permission denied"}}""";
        using var box = Sandbox.Started().Intercept("codex", $"cat > /dev/null; echo '{item}'");

        Assert.Equal(outcome, (string)box.Run("run", "--agent", "codex", "--json").Json["outcome"]);
    }
}
