using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow.Tasks;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Tests.Workflow;

/// <summary>
/// Provokes each refusal of <c>task done</c>, <c>validate</c> and <c>session complete</c>, does by hand what its
/// message asks for, runs the commands that it names, and must then get through.
/// </summary>
public class RefusalTests
{
    private const string Done = "spec task done T001";
    private const string Validate = "spec validate";
    private const string Complete = "spec session complete";
    private const string Commit = "spec session complete --commit";
    private const string Evidence = $"{Sandbox.Folder}/evidence.jsonl";
    private const string Denied = "echo 'System.Net.Sockets.SocketException (13): Permission denied'; exit 1";

    private static readonly Dictionary<string, Refusal> Refusals = new()
    {
        ["done: file-missing"] = new(() => WithTask("a (`a.txt`)"), Done, Done)
        {
            ByHand = box => box.Write("a.txt", ""),
        },
        ["done: file-not-compiled"] = new(
            () => WithTask("a (`A.cs`)").Write("A.cs", "").Write("p/P.csproj", DotNetFiles.Library()),
            Done,
            Done
        )
        {
            ByHand = box =>
                box.Write("p/P.csproj", DotNetFiles.Library(DotNetFiles.Items("<Compile Include=\"../A.cs\"/>"))),
        },
        ["done: check-failed"] = new(() => WithCheck("cat a.txt"), Done, Done)
        {
            ByHand = box => box.Write("a.txt", ""),
        },
        ["done: check-unclear"] = new(() => WithCheck("true` && `true"), Done, Done)
        {
            ByHand = box => box.Replace(Sandbox.Tasks, "` && `", " && "),
        },
        ["done: check-denied"] = new(() => WithCheck("sh run.sh").Write("run.sh", Denied), Done, Done)
        {
            ByHand = box => box.Write("run.sh", ""),
        },
        ["done: no-tests"] = new(() => WithTests(WithCheck("cat out.txt"), "No tests found"), Done, Done)
        {
            ByHand = box => box.Write("out.txt", "1 passed in 0.1s"),
        },
        ["done: needs-confirmation"] = new(() => WithTask("a\n  - Confirm: it is blue"), Done, "spec task confirm T001")
        {
            ByHand = box => (box.HasTerminal, box.Input) = (true, "y\n"),
        },
        ["done: task-dropped"] = new(
            () => After(WithTask("a"), "spec task drop T001 --why no"),
            Done,
            "spec task undo T001"
        ),
        ["done: task-id-duplicate"] = new(() => WithTask("a\n- [ ] T001 b"), Done, "spec task list")
        {
            ByHand = box => box.Replace(Sandbox.Tasks, "T001 b", "T002 b"),
        },
        ["done: changed-meanwhile"] = new(() => WithCheck("sh edit.sh").Write("edit.sh", EditTasks), Done, Done),
        ["done: no-session"] = new(Sandbox.Planned, Done, "spec session start") { Afterwards = "spec task add Work" },
        ["done: no-session-folder"] = new(() => Without(WithTask("a"), Sandbox.Folder), Done, "spec session start")
        {
            Afterwards = "spec task add Work",
        },
        ["done: no-tasks"] = new(() => Without(WithTask("a"), Sandbox.Tasks), Done, "spec session start")
        {
            Afterwards = "spec task add Work",
        },
        ["done: waiver-refused"] = new(
            () => Unattended(WithTask("a")),
            $"{Done} --waive why",
            "spec task block ID --why \"...\""
        )
        {
            GetsThrough = "spec task list",
        },
        ["done: merge-conflict"] = new(() => InConflict(Ticked()), Done, "spec check --fix"),
        ["done: evidence-format"] = new(() => Ticked().Write(Evidence, "nonsense\n"), Done, Validate)
        {
            ByHand = box => box.Write(Evidence, ""),
        },

        ["validate: tasks"] = new(() => WithTask("a"), Validate, "spec task done ID"),
        ["validate: tasks, of which there are none"] = new(() => Sandbox.Started(""), Validate, "spec task add TEXT")
        {
            Afterwards = Done,
        },
        ["validate: tasks, with a box that is no task"] = new(
            () => Edit(Ticked(), Sandbox.Tasks, "T001 a", "T001 a\n- [ ] b"),
            Validate,
            "spec check"
        )
        {
            ByHand = box => box.Replace(Sandbox.Tasks, "- [ ] b", ""),
        },
        ["validate: evidence"] = new(() => Sandbox.Started("- [x] T001 a (`a.txt`)"), Validate, Done)
        {
            ByHand = box => box.Write("a.txt", ""),
        },
        ["validate: deliverables"] = new(
            () => Edit(Ticked(), $"{Sandbox.Folder}/spec.md", "| None | |", "| `a.txt` | New |"),
            Validate,
            Validate
        )
        {
            ByHand = box => box.Write("a.txt", ""),
        },
        ["validate: encoding"] = new(
            () => Edit(Ticked(), Sandbox.Tasks, "T001 a", "T001 a \u2014 b"),
            Validate,
            "spec check --fix"
        ),
        ["validate: no-gates"] = new(
            () => Sandbox.Planned().Write(Sandbox.Config, "{}").Start("- [x] T001 a"),
            Validate,
            "spec gates add test \"COMMAND\""
        ),
        ["validate: gates"] = new(() => Gated("cat a.txt"), Validate, Validate)
        {
            ByHand = box => box.Write("a.txt", ""),
        },
        ["validate: changed-during-gates"] = new(
            () => Gated("if [ -f 1.txt ]; then echo x > a.c; fi; echo > 1.txt").Write("a.c", ""),
            Validate,
            Validate
        ),
        ["validate: no-tests"] = new(
            () => WithTests(Gated("cat out.txt"), "No tests found"),
            Validate,
            Waive("no-tests")
        ),
        ["validate: test-count"] = new(
            () =>
                After(WithTests(Gated("cat out.txt"), "2 passed in 0.1s"), Validate)
                    .Write("out.txt", "1 passed in 0.1s"),
            Validate,
            Waive("test-count")
        ),
        ["validate: gate-changed"] = new(
            () => Edit(Ticked(), Sandbox.Config, "exit 0", "true"),
            Validate,
            Waive("gate-changed")
        ),
        ["validate: task-deleted"] = new(
            () => Edit(After(WithTask("a\n- [ ] T002 b"), Done), Sandbox.Tasks, "- [ ] T002 b", ""),
            Validate,
            Waive("task-deleted")
        ),
        ["validate: check-changed"] = new(
            () => After(Edit(After(WithCheck("false"), Done), Sandbox.Tasks, "false", "true"), Done),
            Validate,
            Waive("check-changed")
        ),
        ["validate: proof"] = new(
            () => Without(After(UnderProof("a\n  - Check: `cat a.txt`").Write("a.txt", ""), Done), "a.txt"),
            Validate,
            Waive("proof")
        ),
        ["validate: proof-lowered"] = new(
            () => Edit(After(UnderProof("a"), Done), Sandbox.Config, "strict", "off"),
            Validate,
            Waive("proof-lowered")
        ),
        ["validate: source-ascii"] = new(
            () =>
                Edit(Ticked(), Sandbox.Config, "\"gates\"", "\"ascii_source\": true, \"gates\"")
                    .Write("a.js", "\u00E9"),
            Validate,
            Waive("source-ascii")
        ),
        ["validate: changed-meanwhile"] = new(
            () => Gated("sh edit.sh").Write("edit.sh", EditTasks),
            Validate,
            Validate
        ),
        ["validate: config-schema"] = new(
            () => Edit(Ticked(), Sandbox.Config, "\"run\"", "\"cdw\": \"a\", \"run\""),
            Validate,
            "spec schema config"
        )
        {
            ByHand = box => box.Replace(Sandbox.Config, "\"cdw\": \"a\", ", ""),
        },

        ["complete: tasks-open"] = new(() => WithTask("a"), Complete, "spec task done ID", Validate),
        ["complete: not-validated"] = new(Ticked, Complete, Validate),
        ["complete: not-validated, since it failed"] = new(
            () => After(Gated("cat a.txt"), Validate).Write("a.txt", ""),
            Complete,
            Validate
        ),
        ["complete: not-validated, since a task changed"] = new(
            () => Edit(Validated(), Sandbox.Tasks, "T001 a", "T001 a\n- [x] T002 b"),
            Complete,
            Validate
        ),
        ["complete: not-validated, since a gate was added"] = new(
            () => After(Validated(), "spec gates add lint true"),
            Complete,
            Validate
        ),
        ["complete: not-validated, since it was reopened"] = new(
            () => After(Validated(), Complete, "spec session reopen"),
            Complete,
            Validate
        ),
        ["complete: no-receipt"] = new(() => Without(Validated(), Evidence), Complete, Validate),
        ["complete: code-changed"] = new(() => Validated().Write("a.txt", ""), Complete, Validate),
        ["complete: code-changed, by itself"] = new(
            () => Validated().Write("a.txt", ""),
            Complete,
            Waive("code-changed")
        ),
        ["complete: code-changed, since it was completed"] = new(
            () => After(Ticked().WithGit().Write("a.txt", "1"), Validate, Complete).Write("a.txt", "2"),
            Commit,
            $"spec session reopen {Sandbox.First}",
            Validate,
            Commit
        ),
        ["complete: no-git"] = new(Validated, Commit, Complete) { GetsThrough = Complete },
        ["complete: commit-failed"] = new(
            () => Validated().WithGit().WriteScript(".git/hooks/pre-commit", "exit 1"),
            Commit,
            Commit
        )
        {
            ByHand = box => box.Delete(".git/hooks/pre-commit"),
        },
        ["complete: git-failed"] = new(() => Validated().WithGit().Write(".git/index", "damaged"), Commit, "git status")
        {
            ByHand = box => box.Delete(".git/index"),
        },
        ["validate: files-overlap"] = new(
            () =>
                After(After(WithTask("a (`a.txt`)"), "spec quick new Fix").Write("a.txt", ""), Done)
                    .Write(".spec_system/quick/fix/tasks.md", "- [ ] T001 b (`a.txt`)\n"),
            Validate,
            "spec quick next fix --abandon"
        ),
        ["complete: quick-in-progress"] = new(
            () => After(Sandbox.Planned(), "spec quick new Fix"),
            Complete,
            "spec quick next"
        )
        {
            GetsThrough = "spec quick next",
        },
    };

    private static string EditTasks =>
        $"sed 's/T001 a$/T001 b/' {Sandbox.Tasks} > ../edited && cp ../edited {Sandbox.Tasks}";

    public static TheoryData<string> Names => [.. Refusals.Keys];

    [UnixTheory]
    [MemberData(nameof(Names))]
    public void The_message_leads_on(string name)
    {
        var refusal = Refusals[name];
        var code = name.Split(": ")[1].Split(',')[0];
        using var box = refusal.Arrange();

        var fix = FixOf(Run(box, $"{refusal.Command} --json"), code);

        refusal.ByHand(box);
        foreach (var command in refusal.Named)
        {
            Assert.Contains($"`{command}`", fix);
            Run(box, command.Replace("ID", "T001").Replace("COMMAND", "true")).Exits(0);
        }

        if (refusal.Afterwards is not null)
        {
            Run(box, refusal.Afterwards).Exits(0);
        }

        Run(box, refusal.GetsThrough ?? refusal.Command).Exits(0);
    }

    [Fact]
    public void Every_fault_of_a_task_and_every_rule_that_can_fail_is_tried()
    {
        var rules = Path.Combine(Places.Repository, "src", "SpecFlowAgent.Core", "Workflow", "Validation", "Rules");
        var canFail = ValidationRules.All.Where(rule =>
            File.ReadAllText(Directory.GetFiles(rules, $"{rule.GetType().Name}.cs", SearchOption.AllDirectories)[0])
                .Contains("Fail(")
        );

        Assert.Empty(canFail.Select(rule => $"validate: {rule.Name}").Except(Refusals.Keys));
        Assert.Empty(Enum.GetValues<TaskFaultKind>().Select(kind => $"done: {kind.ToName()}").Except(Refusals.Keys));
    }

    [Theory]
    [InlineData("a (`missing.txt`)\n  - Check: `exit 0`", "missing.txt, which does not exist.")]
    [InlineData("a (`missing.txt`)\n  - Check: `exit 3`", "does not exist. The check of T001, `exit 3`, failed")]
    [InlineData("a\n  - Check: `exit 1`\n  - Check: `exit 0`", "`exit 1`, failed")]
    [InlineData("a\n  - Check: `exit 0` && `exit 1`", "is unclear")]
    public void A_waived_task_validates_with_all_that_was_waived_listed(string task, string waived)
    {
        using var box = WithTask(task);
        box.Ok("task", "done", "T001", "--waive", "The user accepts it");

        var waiver = Assert.Single(box.Json("validate")["waivers"].AsArray());

        Assert.Contains(waived, (string)waiver["detail"]);
        box.Replace(Sandbox.Tasks, "  - Check:", "  - Check: `exit 9`\n  - Check:");
        Assert.Contains("evidence", box.Failing());
    }

    [Fact]
    public void A_waiver_without_effect_is_said_to_have_none()
    {
        using var box = Ticked();

        box.Ok("validate", "--waive", "no-receipt=x", "--waive", "test-count=x")
            .Exits(0, "no-receipt was not recorded", "test-count was not recorded");
    }

    private static string FixOf(Result result, string code)
    {
        Assert.NotEqual(0, result.Exit);
        if (result.Json["error"] is { } error)
        {
            Assert.Equal(code, (string)error["code"]);
            return (string)error["fix"];
        }

        var failed = result.Json["checks"].AsArray().Single(check => (string)check["status"] == "fail");
        Assert.Equal(code, (string)failed["name"]);
        return (string)failed["fix"];
    }

    private static Result Run(Sandbox box, string command)
    {
        string[] words = [.. Regex.Matches(command, "(\"[^\"]*\"|\\S)+").Select(word => word.Value.Replace("\"", ""))];
        return words[0] == "spec" ? box.Run(words[1..]) : box.Exec(words[0], words[1..]);
    }

    private static string Waive(string rule) => $"spec validate --waive {rule}=\"why\"";

    private static Sandbox WithTask(string text) => Sandbox.Started($"- [ ] T001 {text}");

    private static Sandbox WithCheck(string command) => WithTask($"a\n  - Check: `{command}`");

    private static Sandbox WithTests(Sandbox box, string output) =>
        box.Write("a.test.js", "test('a', () => {});").Write("out.txt", output);

    private static Sandbox UnderProof(string task) =>
        Edit(Sandbox.Planned(), Sandbox.Config, "\"gates\"", "\"proof\": \"strict\", \"gates\"")
            .Start($"- [ ] T001 {task}");

    private static Sandbox Ticked() => After(WithTask("a"), Done);

    private static Sandbox Validated() => After(Ticked(), Validate);

    private static Sandbox Gated(string command) => After(WithTask("a").WithGate(command), Done);

    private static Sandbox After(Sandbox box, params string[] commands)
    {
        Array.ForEach(commands, command => Run(box, command));
        return box;
    }

    private static Sandbox Edit(Sandbox box, string path, string old, string text)
    {
        box.Replace(path, old, text);
        return box;
    }

    private static Sandbox Without(Sandbox box, string path)
    {
        box.Exec("rm", "-r", path).Exits(0);
        return box;
    }

    private static Sandbox Unattended(Sandbox box)
    {
        box.Variables["SPEC_NO_WAIVERS"] = "1";
        return box;
    }

    private static Sandbox InConflict(Sandbox box) =>
        box.Write(Evidence, $"<<<<<<< HEAD\n{box.Read(Evidence)}=======\n>>>>>>> other\n");

    /// <param name="Arrange">Makes the project.</param>
    /// <param name="Command">What is refused.</param>
    /// <param name="Named">The commands that the message must name, in the order to run them.</param>
    private sealed record Refusal(Func<Sandbox> Arrange, string Command, params string[] Named)
    {
        public Action<Sandbox> ByHand { get; init; } = _ => { };

        /// <summary>The ordinary next step, where the named command only makes room for it.</summary>
        public string Afterwards { get; init; }

        /// <summary>What must succeed in the end, if the message leads somewhere else than back.</summary>
        public string GetsThrough { get; init; }
    }
}
