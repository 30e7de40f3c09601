using System.Diagnostics;
using static SpecFlowAgent.Tests.Teams.TeamBox;

namespace SpecFlowAgent.Tests.Teams;

/// <summary><c>spec run --parallel</c>, with an agent that is a script.</summary>
public class ParallelRunTests
{
    private static Sandbox WithAgent(Sandbox box, string file = "$name.txt", string whileBuilding = ":")
    {
        box.WriteScript(
            "../agent",
            $$"""
            cat >/dev/null
            id=$(basename "$PWD"); name=${id##*-}; shared='{{box.Full("..")}}'
            case $SPEC_RUN_STEP in
            plansession)
              sed -i.bak 's/\[FILL:[^]]*]/None/' .spec_system/specs/$id/spec.md && rm .spec_system/specs/$id/spec.md.bak
              spec task add "Write it (\`{{file}}\`)" && spec session ready ;;
            *)
              {{whileBuilding}}
              grep -qs $name {{file}} || echo $name >>{{file}}
              spec task done T001 && spec validate && spec session complete ;;
            esac
            """
        );
        return box;
    }

    private static string[] Command(Sandbox box) => ["run", "--parallel", "3", "--command", box.Full("../agent")];

    [UnixFact]
    public void Sessions_run_side_by_side_and_one_that_depends_on_them_sees_their_work()
    {
        // Each of the first three goes on only once all three slots are at work.
        const string Meet =
            "touch $shared/slot$SPEC_RUN_SLOT; n=0; "
            + "until [ $(ls $shared | grep -c slot) = 3 ]; do n=$((n+1)); [ $n -lt 600 ] || exit 1; sleep 0.1; done; "
            + "[ $name != last ] || [ -f alpha.txt ] || exit 1";
        using var box = WithAgent(Create(), whileBuilding: Meet);
        box.Ok("session", "add", "Last", "--after", "alpha");

        box.Run(Command(box)).Exits(1, "Commit .spec_system on main");
        box.Commit().Ok(Command(box)).Exits(0, "landed. Every phase is complete");

        Assert.Equal(["alpha", "beta", "gamma", "last"], box.CompletedNames());
        Assert.Equal("1.0.4\n", box.Read("VERSION"));
        Assert.False(box.Exists("../shop.worktrees"));
        box.Ok("check", "--strict");
    }

    [UnixFact]
    public void Sessions_that_plan_one_file_take_turns()
    {
        using var box = WithAgent(Create(true, "exit 0", "Alpha", "Beta"), file: "all.txt");

        box.Ok(Command(box));

        Assert.Equal(["alpha", "beta"], box.Read("all.txt").Trim().Split('\n').Order());
    }

    [UnixFact]
    public void A_pair_that_passes_alone_and_fails_together_is_stopped_at_landing()
    {
        const string Meet =
            "touch $shared/at$name; n=0; until [ -f $shared/atalpha -a -f $shared/atbeta -o $n = 600 ]; do n=$((n+1)); sleep 0.1; done";
        using var box = WithAgent(
            Create(true, "test ! -f alpha.txt || test ! -f beta.txt", "Alpha", "Beta"),
            whileBuilding: Meet
        );

        var result = box.Run([.. Command(box), "--json"]).Exits(1, "fails on the merged tree").Json;

        Assert.Equal("not-landed", (string)result["outcome"]);
        Assert.Single(box.CompletedNames());
        Assert.Single(Directory.GetFiles((string)result["workers"][0]["worktree"], "*a.txt"));
        box.Ok("gates", "run");
    }

    [UnixFact]
    public void Ctrl_c_ends_every_agent_and_running_again_resumes()
    {
        using var box = WithAgent(
            Create(),
            whileBuilding: "[ -f $shared/go ] || { echo $$ >$shared/pid$name; sleep 100; }"
        );
        using var cancellation = new CancellationTokenSource();
        box.Cancellation = cancellation.Token;
        var run = Task.Run(() => box.Run(Command(box)));
        SpinWait.SpinUntil(
            () =>
                run.IsCompleted
                || Directory.GetFiles(box.Full(".."), "pid*").Count(path => new FileInfo(path).Length > 0) == 3,
            TimeSpan.FromMinutes(2)
        );

        cancellation.Cancel();

        run.Result.Exits(130);
        Assert.All(Directory.GetFiles(box.Full(".."), "pid*"), path =>
            Assert.NotEqual(0, box.Exec("sh", "-c", $"ps -o stat= -p $(cat '{path}') | grep -qv Z").Exit)
        );
        box.Cancellation = default;
        box.Write("../go", "").Ok(Command(box));
        Assert.Equal(["alpha", "beta", "gamma"], box.CompletedNames());
    }

    [UnixFact]
    public void After_a_kill_at_any_point_running_again_finishes()
    {
        var random = new Random(1);
        for (var attempt = Environment.GetEnvironmentVariable("SPEC_SLOW") is null ? 1 : 12; attempt > 0; attempt--)
        {
            using var box = WithAgent(Create());
            for (var kill = 0; kill < 4; kill++)
            {
                var start = new ProcessStartInfo(Places.Tool, Command(box))
                {
                    WorkingDirectory = box.Root,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                };
                foreach (var (name, value) in box.Variables)
                {
                    start.Environment[name] = value;
                }

                using var process = Process.Start(start);
                process.WaitForExit(random.Next(100, 2500));
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
            }

            box.Ok(Command(box));

            Assert.Equal(["alpha", "beta", "gamma"], box.CompletedNames());
            Assert.Equal(
                ["alpha", "beta", "gamma"],
                Directory.GetFiles(box.Root, "*.txt").Select(path => File.ReadAllText(path).Trim()).Order()
            );
            Assert.Equal("1.0.3\n", box.Read("VERSION"));
            Assert.Equal("", box.Git("status", "--short"));
            box.Ok("check", "--strict");
        }
    }

    [UnixFact]
    public void A_persons_worktree_is_left_to_them()
    {
        using var box = WithAgent(Create(true, "exit 0", "Alpha", "Beta"));
        box.Ok("session", "start", "alpha", "--worktree");

        box.Ok(Command(box));

        Assert.Equal(["beta"], box.CompletedNames());
    }
}
