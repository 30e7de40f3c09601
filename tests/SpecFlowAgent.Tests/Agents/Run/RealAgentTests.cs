using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Tests.Agents.Run;

/// <summary>Drives the real agent programs, with a scratch home, a made-up key and a mock model on loopback.</summary>
public sealed class RealAgentTests : IDisposable
{
    private readonly Sandbox box = Sandbox
        .Started("- [ ] T001 [S0001] First (`first.txt`)\n- [ ] T002 [S0001] Second")
        .WithGit();
    private readonly MockModel model = new();

    public void Dispose()
    {
        box.Dispose();
        model.Dispose();
    }

    [HostFact("claude")]
    public void Claude_Code_ticks_a_task_and_its_log_can_be_imported()
    {
        model.Calls.Enqueue(("Write", new() { ["file_path"] = box.Full("first.txt"), ["content"] = "x" }));
        model.Calls.Enqueue(("Bash", new() { ["command"] = "spec task done T001" }));
        model.Calls.Enqueue(("Bash", new() { ["command"] = "spec task done T099" }));

        Spec("run", "--agent", "claude", "--max-steps", "1")
            .Exits(0, "edits in the project; spec ...; exit 0 ...", "ticked T001");

        Assert.Contains("You are the builder", model.Seen);
        Spec("import", "--agent", "claude").Exits(0, "1 file changed, 1 command failed");
    }

    [HostFact("claude")]
    public void A_denial_by_Claude_Code_stops_the_run_with_the_cure()
    {
        model.Calls.Enqueue(("Bash", new() { ["command"] = "git tag v1" }));

        Spec("run", "--agent", "claude").Exits(1, "denied: `git tag v1`", "--allow \"git tag\"");
        Assert.Empty(box.Git("tag"));

        model.Calls.Enqueue(("Bash", new() { ["command"] = "git tag v1" }));
        Spec("run", "--agent", "claude", "--allow", "git tag", "--max-steps", "1").Exits(0);
        Assert.Equal("v1\n", box.Git("tag"));
    }

    [HostFact("codex")]
    public void Codex_ticks_a_task_and_its_log_can_be_imported()
    {
        ConfigureCodex();
        model.Calls.Enqueue(
            (
                "exec_command",
                new() { ["cmd"] = "echo x > first.txt && spec task done T001", ["yield_time_ms"] = 30_000 }
            )
        );
        model.Calls.Enqueue(("exec_command", new() { ["cmd"] = "spec task done T099", ["yield_time_ms"] = 30_000 }));

        Spec("run", "--agent", "codex", "--max-steps", "1").Exits(0, "ticked T001");

        Assert.Contains("You are the builder", model.Seen);
        Spec("import", "--agent", "codex").Exits(0, "2 messages", "1 command failed");
    }

    [HostFact("claude")]
    public void Claude_Code_connects_to_the_registered_server_and_calls_a_tool()
    {
        box.Ok("agents", "install", "claude", "--mcp");
        model.Calls.Enqueue(("mcp__spec__task_done", new() { ["id"] = "T002" }));

        model
            .Run(
                box,
                "claude",
                "-p",
                "Go on",
                "--output-format",
                "stream-json",
                "--verbose",
                "--allowedTools",
                "mcp__spec"
            )
            .Exits(0, "\"name\":\"spec\",\"status\":\"connected\"");

        box.Run("task", "list").Exits(0, "1 of 2 done");
    }

    [HostFact("codex")]
    public void Codex_cannot_run_dotnet_test_until_the_user_opens_its_sandbox()
    {
        const string Packages = "<PackageReference Include=\"MSTest\" Version=\"4.5.3\"/>";
        ConfigureCodex();
        box.Write("A.csproj", DotNetFiles.Library(DotNetFiles.Items(Packages), "<NuGetAudit>false</NuGetAudit>"))
            .Write("first.txt", "x");
        box.Exec("dotnet", "build", "-p:RunAnalyzers=false").Exits(0);
        box.Replace(Sandbox.Tasks, "(`first.txt`)", "(`first.txt`)\n  - Check: `dotnet test --no-build`");
        (string, JsonObject) tick = (
            "exec_command",
            new() { ["cmd"] = "spec task done T001", ["yield_time_ms"] = 30_000 }
        );

        model.Calls.Enqueue(tick);
        var advice = Spec("run", "--agent", "codex").Exits(1, "denies local sockets").Text;
        Assert.Contains("no fault of the code", model.Seen);

        model.Calls.Enqueue(tick);
        var option = Regex.Match(advice, @"--agent-arg=\S+true").Value;
        Spec("run", "--agent", "codex", option, "--max-steps", "1").Exits(0, "ticked T001");
    }

    private void ConfigureCodex() =>
        box.Write(
            "../home/.codex/config.toml",
            $"model = \"mock\"\nmodel_provider = \"mock\"\n[model_providers.mock]\nname = \"mock\"\nbase_url = \"{model.Url}/v1\"\nwire_api = \"responses\"\n[analytics]\nenabled = false\n[features]\nplugins = false\n"
        );

    private Result Spec(params string[] arguments) => model.Run(box, Places.Tool, arguments);
}
