namespace SpecFlowAgent.Tests.Cli;

/// <summary>The mistakes that a newcomer makes, and what must come of them.</summary>
public sealed class NewcomerTests : IDisposable
{
    private readonly Sandbox box = Sandbox.Started(
        "- [ ] T001 [S0001] First\n- [ ] T002 [S0001] Second\n  - After: T001"
    );

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("statsu", 2, "Did you mean 'status'?")]
    [InlineData("task add x --chek y", 2, "Did you mean '--check'?")]
    [InlineData("task add Fix the test", 2, "in quotes")]
    [InlineData("brief --budget 2k", 2, "--budget takes a whole number, not '2k'.")]
    [InlineData("help task", 0, "Tick a task")]
    [InlineData("memory add x --topic debt", 2, "--kind concern")]
    [InlineData("session start 7", 2, Sandbox.Second)]
    [InlineData("session start checkout", 1, "still in progress")]
    [InlineData("agents remove cursor", 0, "Nothing of that was installed")]
    [InlineData("task done T002", 0, "T001, which is still open")]
    [InlineData("gates", 0, "build: exit 0")]
    [InlineData("gates remove build", 0, "There is no gate")]
    [InlineData("undo --dry-run", 0, "Would take back")]
    [InlineData("import .spec_system/state.json", 2, "no known format")]
    public void The_answer_says_what_happened_and_leads_on(string line, int exit, string mention) =>
        box.Run(line.Split(' ')).Exits(exit, mention);

    [Fact]
    public void An_abbreviated_file_in_a_reply_is_refused()
    {
        box.Write("Order.cs", "class Order { }\n").Input =
            "## FILE: Order.cs\n\n```csharp\n// ... existing code ...\nvoid Add() { }\n```\n";

        box.Run("apply").Exits(1, "existing code");

        Assert.Equal("class Order { }\n", box.Read("Order.cs"));
    }

    [Fact]
    public void The_users_own_memory_has_an_undo_of_its_own()
    {
        box.Run("memory", "add", "A typo", "--user").Exits(0, "spec undo --user");

        box.Ok("undo", "--user");

        Assert.Empty(box.Json("memory", "list")["items"].AsArray());
    }

    [Fact]
    public void A_dropped_prerequisite_is_a_finding_and_an_empty_split_is_refused()
    {
        box.Ok("session", "split", "Rest", "--at", "T002");
        box.Run("session", "split").Exits(1, "No open task");

        box.Ok("session", "abandon", "--drop");

        Assert.Single(box.Findings("unknown-prerequisite"));
    }

    [Fact]
    public void An_imported_plan_leaves_the_name_of_a_listed_phase_alone()
    {
        box.Replace(Sandbox.Prd, "| In Progress |\n", "| In Progress |\n| 01 | Cleanup | TBD | Not Started |\n");
        box.Write("add-login/tasks.md", "## 1. Form\r\r- [ ] 1.1 Draw it\r")
            .Write(
                "add-login/specs/auth/spec.md",
                "## ADDED Requirements\n### Requirement: Lockout\nThe system SHALL lock after 5 tries.\n"
            );

        box.Run("import", "add-login").Exits(0, "phase 01, Cleanup");

        Assert.Contains("| 01 | Cleanup | 1 |", box.Read(Sandbox.Prd));
        Assert.Contains(
            "Lockout: The system SHALL lock",
            box.Read(".spec_system/PRD/phase_01/session_01_add_login.md")
        );
    }

    [UnixFact]
    public void A_command_that_cannot_start_ends_the_run_at_once() =>
        Assert.Single(
            box.Run("run", "--command", "./nope.sh", "--json")
                .Exits(1, "agent-failed", "nope.sh")
                .Json["steps"]
                .AsArray()
        );

    [Fact]
    public void Requests_that_are_piped_into_the_server_are_answered()
    {
        box.Input = Chats.Json(
            "{'jsonrpc':'2.0','id':'a','method':'initialize','params':{'protocolVersion':'2025-06-18','capabilities':{},'clientInfo':{'name':'x','version':'1'}}}",
            "{'jsonrpc':'2.0','id':2,'method':'tools/call','params':{'name':'task_next'}}"
        );

        box.Exec(Places.Tool, "mcp").Exits(0, "serverInfo", "T001");
    }
}
