using Snapshooter.Xunit;

namespace SpecFlowAgent.Tests.Workflow;

public class SessionLoopTests
{
    private static string Step(Sandbox box) => (string)box.Json("analyze")["next"]["step"];

    private static string Listing(Sandbox box) =>
        string.Concat(
            box.Contents()
                .Where(file =>
                    file.Key.StartsWith(".spec_system", StringComparison.Ordinal)
                    && !file.Key.EndsWith("agents.json", StringComparison.Ordinal)
                )
                .Select(file => $"==== {file.Key}\n{WithoutFingerprint(file.Value)}")
        );

    // It covers the installed skills, whose wording is not the subject here.
    private static string WithoutFingerprint(string text) =>
        System.Text.RegularExpressions.Regex.Replace(text, "(?<=\"fingerprint\":\")[0-9a-f]{64}", "...");

    [Fact]
    public void Every_step_leads_to_the_next_and_check_stays_clean()
    {
        using var box = new Sandbox();
        (string[] Command, string Step)[] steps =
        [
            (["init", "--agent", "claude"], "initspec"),
            (["gates", "add", "build", "exit 0"], "initspec"),
            (["phase", "new", "Orders", "--session", "Order model"], "plansession"),
            (["session", "start"], "plansession"),
            (["task", "add", "First"], "plansession"),
            (["task", "add", "Second", "--category", "Docs"], "plansession"),
            (["task", "done", "T001"], "implement"),
            (["task", "block", "T002", "--why", "Needs a key"], "implement"),
            (["task", "drop", "T002", "--why", "Not needed"], "validate"),
            (["validate"], "updateprd"),
            (["session", "complete"], "done"),
            (["session", "reopen"], "validate"),
            (["validate"], "updateprd"),
            (["session", "complete"], "done"),
            (["session", "add", "Extra"], "plansession"),
            (["session", "start"], "plansession"),
            (["session", "abandon"], "plansession"),
            (["session", "abandon", "2", "--drop"], "done"),
        ];

        foreach (var (command, step) in steps)
        {
            var before = box.Contents();
            box.Ok([.. command, "--dry-run"]);
            Assert.Equal(before, box.Contents());
            box.Ok(command);
            Assert.Equal((string.Join(' ', command), step), (string.Join(' ', command), Step(box)));
            box.Ok("check", "--strict");
            if (command[0] != "validate" && command is not [.., "--drop"])
            {
                Assert.Empty(box.Json(command)["changed"].AsArray());
            }
        }
    }

    [Fact]
    public void The_scaffolds()
    {
        using var box = Sandbox.Planned();
        box.Ok("session", "start");

        Snapshot.Match(Listing(box));
    }

    [Fact]
    public void The_books_after_a_phase()
    {
        using var box = Sandbox.Planned().Write("VERSION", "1.2.3-beta.1\n");
        box.Finish();
        box.Finish();

        Snapshot.Match(Listing(box));
    }

    [Fact]
    public void The_json_and_text_of_a_session()
    {
        using var box = Sandbox
            .Started("- [ ] T001 [S0001] First (`a.txt`)\n  - Check: `exit 0`\n- [ ] T002 [S0001] Second")
            .Write("a.txt", "a");
        string[] lines =
        [
            "analyze --json --sessions",
            "task next --json",
            "task done T001 --json",
            "status",
            "validate --json",
            "check --json",
            "session complete --json",
            "gates list --json",
        ];

        Snapshot.Match(
            string.Concat(
                lines.Select(line =>
                    box.Run(line.Split(' ')) is var result ? $"$ spec {line}\n{result.Text}exit {result.Exit}\n\n" : ""
                )
            )
        );
    }

    [Fact]
    public void A_phase_that_is_only_listed_in_the_PRD_comes_next_and_its_row_is_reused()
    {
        using var box = Sandbox.Planned();
        box.Replace(
            Sandbox.Prd,
            "| 00 | Orders | 2 | Not Started |",
            "| 00 | Orders | 2 | Not Started |\n| 01 | Billing | TBD | Not Started |"
        );
        box.Finish();
        box.Finish();

        Assert.Equal("audit", Step(box));
        Assert.Equal("pipeline", (string)box.Json("phase", "done", "audit")["next"]["step"]);
        Assert.Equal("phasebuild", (string)box.Json("phase", "skip")["next"]["step"]);
        box.Ok("phase", "new", "Billing", "--session", "Invoices");

        Assert.Contains(
            "| 00 | Orders | 2 | Complete |\n| 01 | Billing | 1 | Not Started |\n\n",
            box.Read(Sandbox.Prd)
        );
    }

    [Fact]
    public void Dropping_the_last_stub_ends_the_phase_like_completing_it()
    {
        using var box = Sandbox.Planned();
        box.Replace(
            Sandbox.Prd,
            "| 00 | Orders | 2 | Not Started |",
            "| 00 | Orders | 2 | Not Started |\n| 01 | Billing | TBD | Not Started |"
        );
        box.Finish();

        box.Ok("session", "abandon", "2", "--drop").Exits(0, "That completes phase 00", "/audit");
    }

    [Fact]
    public void Nine_comes_before_ten()
    {
        using var box = Sandbox.Planned();
        Enumerable.Range(1, 11).ToList().ForEach(phase => box.Ok("phase", "new", $"Phase {phase}", "--session", "One"));
        Enumerable
            .Range(3, 99)
            .ToList()
            .ForEach(number => box.Write($".spec_system/PRD/phase_00/session_{number:00}_s.md", "# S\n"));

        var facts = box.Json("analyze");

        Assert.Equal(Enumerable.Range(0, 12), facts["phases"].AsArray().Select(phase => (int)phase["number"]));
        Assert.Equal(
            Enumerable.Range(1, 101),
            facts["candidate_sessions"].AsArray().Select(stub => (int)stub["session_number"])
        );
    }

    [Fact]
    public void A_users_text_stays_text()
    {
        const string Text = @"costs $1.50, {{ x }} and a \| b | c";
        using var box = Sandbox.Planned();
        box.Ok("phase", "new", Text, "--session", Text);
        box.Ok("session", "start", "phase01-session01");

        box.Ok("task", "add", Text + "\n- [x] T009 smuggled", "--check", "echo `date` | cat");

        var task = box.Json("task", "list")["tasks"].AsArray().Single();
        Assert.Equal(
            (Text + " - [x] T009 smuggled", "echo `date` | cat"),
            ((string)task["text"], (string)task["checks"][0])
        );
        Assert.Equal(
            (Text, Text),
            ((string)box.Json("status")["phases"][1]["name"], (string)box.Json("status")["session"]["title"])
        );
        Assert.Contains(@"| 01 | costs $1.50, {{ x }} and a \\\| b \| c | 1 | In Progress |", box.Read(Sandbox.Prd));
        box.Ok("check", "--strict");
    }

    [Fact]
    public void A_plan_file_gives_stubs_whose_prerequisites_set_the_order()
    {
        using var box = new Sandbox
        {
            Input =
                """{"name": "Café", "sessions": [{"title": "Корзина", "prerequisites": [2, "Docker runs"]}, {"title": "Base"},]}""",
        };
        box.Ok("init", "--agent", "roo");

        box.Ok("phase", "new", "--from", "-");

        box.Run("session", "start", "1").Exits(1, "phase00-session01-korzina needs phase00-session02-base");
        Assert.Equal("phase00-session02-base", (string)box.Json("session", "start")["session"]);
        box.Ok("check", "--strict");
    }

    [Theory]
    [InlineData(
        "{\"name\": \"A\", \"sessions\": [\n{\"title\": \"B\", \"scop\": []}]}",
        "plan.json:2: 'sessions[0].scop' is not a known key"
    )]
    [InlineData("{\"name\": \"A\", \"sessions\": []}", "'sessions' must not be empty")]
    [InlineData("{\"name\": \"A\", \"sessions\": [{\"title\": 3}]}", "must be of type string")]
    [InlineData(
        "{\"name\": \"A\", \"sessions\": [{\"title\": \"B\", \"prerequisites\": [2]}, {\"title\": \"C\", \"prerequisites\": [\"B\"]}]}",
        "wait for each other"
    )]
    public void A_bad_plan_file_changes_nothing(string plan, string message)
    {
        using var box = Sandbox.Planned().Write("plan.json", plan);
        var before = box.Contents();

        box.Run("phase", "new", "--from", "plan.json").Exits(2, message);

        Assert.Equal(before, box.Contents());
    }

    [Theory]
    [InlineData("- just a bullet", "There is no task")]
    [InlineData("- [ ] T001 a\n- [ ] T001 b", "task-id-duplicate")]
    [InlineData("- [ ] T001 [S0909] a", "task-session-mismatch")]
    [InlineData("- [ ] T001 [FILL: what]", "placeholder")]
    [InlineData("- [ ] T001 订单", "non-ascii")]
    [InlineData("- [ ] T001 a\n  - Covers: FR-9", "unknown-requirement")]
    [InlineData("- [ ] T001 a\n  - After: T001", "dependency-cycle")]
    public void Ready_refuses_a_plan_with_errors(string tasks, string message)
    {
        using var box = Sandbox.Started(tasks);

        box.Run("session", "ready").Exits(1, message, "tasks.md:");
    }

    [Fact]
    public void Ready_straightens_and_counts()
    {
        using var box = Sandbox.Started();
        box.Write(
            Sandbox.Tasks,
            box.Read(Sandbox.Tasks).Replace("Second", "Second\n- [ ] T003 It’s “third” – yes").Replace("\n", "\r\n")
        );

        box.Ok("session", "ready");

        Assert.All(
            [
                "**Total Tasks**: 3\n",
                "| Implementation | 3 | 0 | 3 |\n",
                "## Implementation (3 tasks)\n",
                "T003 It's \"third\" - yes\n",
            ],
            text => Assert.Contains(text, box.Read(Sandbox.Tasks))
        );
    }

    [Fact]
    public void A_session_that_is_too_big_is_split_and_its_tasks_carry_over()
    {
        using var box = Sandbox.Started(
            string.Join(
                '\n',
                Enumerable
                    .Range(1, 27)
                    .Select(number => $"- [ ] T{number:000} [S0001] Work {number}\n  - Check: `exit 0`")
            )
        );
        box.Run("session", "ready").Exits(1, "spec session split \"Title\" --at T026");

        box.Ok("session", "split", "The rest", "--at", "T003");
        box.Ok("task", "done", "T001,T002");
        box.Ok("validate");
        box.Ok("session", "complete");

        Assert.Equal("phase00-session01b-the-rest", (string)box.Json("session", "start")["session"]);
        Assert.Equal(
            ("T003", "exit 0", 25),
            box.Json("task", "next") is var next
                ? ((string)next["task"]["id"], (string)next["task"]["checks"][0], (int)next["count"]["total"])
                : default
        );
        box.Ok("check", "--strict");
    }

    [Fact]
    public void Next_skips_blocked_tasks_and_those_that_wait()
    {
        using var box = Sandbox.Started("- [ ] T001 a\n- [ ] T002 b\n  - After: T001\n- [ ] T003 c");
        var before = box.Read(Sandbox.Tasks);

        Assert.Equal("T003", (string)box.Json("task", "block", "1", "--why", "Needs a key")["next_task"]["id"]);
        box.Ok("task", "undo", "t001");

        Assert.Equal(before, box.Read(Sandbox.Tasks));
    }

    [Fact]
    public void The_commit_holds_the_sessions_work_and_leaves_out_what_was_dirty_before()
    {
        using var box = Sandbox
            .Planned()
            .Write("old.txt", "1")
            .Write("gone.txt", "1")
            .WithGit()
            .Write("old.txt", "2")
            .Write("staged.txt", "s")
            .Write("both.txt", "1");
        box.Git("add", "staged.txt");
        box.Start("- [ ] T001 Remove a file (`gone.txt`)")
            .Write("both.txt", "2")
            .Write("a [b] é*.txt".Replace("*", OperatingSystem.IsWindows() ? "" : "*"), "n")
            .Delete("gone.txt");
        box.Ok("task", "done", "T001");
        box.Ok("validate");

        var commit = box.Json("session", "complete", "--commit")["commit"];

        Assert.Equal(["old.txt", "staged.txt"], commit["left_out"].AsArray().Select(path => (string)path));
        Assert.Equal(" M old.txt\nA  staged.txt\n", box.Git("status", "--porcelain"));
        Assert.Equal(
            $"Order model\n\nComplete {Sandbox.First}: Order model",
            box.Git("log", "-1", "--format=%B").Trim()
        );
        Assert.Empty(box.Write("later.txt", "x").Json("session", "complete", "--commit")["commit"]["files"].AsArray());
    }

    [UnixFact]
    public void A_commit_that_a_hook_rejects_can_be_tried_again()
    {
        using var box = Sandbox
            .Validated()
            .WithGit()
            .Write(".git/hooks/pre-commit", "#!/bin/sh\necho lint failed; exit 1\n");
        box.Exec("chmod", "+x", ".git/hooks/pre-commit");

        box.Run("session", "complete", "--commit").Exits(1, "lint failed", "spec session complete --commit");
        box.Delete(".git/hooks/pre-commit");
        box.Ok("session", "complete", "--commit");

        Assert.Empty(box.Git("status", "--porcelain"));
    }

    [Fact]
    public void Prose_and_unknown_keys_survive_a_completion()
    {
        using var box = Sandbox
            .Validated()
            .Write($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md", "# Summary\n\nMy words.\n");
        box.Replace(Sandbox.State, "\"version\"", "// mine\n  \"extra\": [1,2],\n  \"version\"");

        box.Ok("session", "complete");

        Assert.StartsWith("{\n  // mine\n  \"extra\": [1,2],\n", box.Read(Sandbox.State));
        Assert.StartsWith(
            "# Summary\n\nMy words.\n\n<!-- spec:record -->",
            box.Read($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md")
        );
    }

    [Fact]
    public void Prereqs_reports_what_is_missing()
    {
        using var box = Sandbox.Planned().Write("alembic.ini", "sqlalchemy.url = postgresql://localhost/shop");

        var result = box.Run(
                "prereqs",
                "-e",
                "-t",
                "git,no-such-tool",
                "-f",
                "alembic.ini,nope",
                "-p",
                Sandbox.First,
                "--json"
            )
            .Exits(1)
            .Json;

        Assert.Equal(
            ["tool no-such-tool", $"session {Sandbox.First}", "file nope"],
            result["issues"].AsArray().Select(issue => $"{issue["type"]} {issue["name"]}")
        );
        Assert.Equal(
            ("PostgreSQL", "alembic"),
            ((string)result["database"]["type"]["info"], (string)result["database"]["migration_tool"]["info"])
        );
    }
}
