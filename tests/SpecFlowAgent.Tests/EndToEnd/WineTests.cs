namespace SpecFlowAgent.Tests.EndToEnd;

/// <summary>
/// Takes the Windows build through its paces under Wine. Wine's cmd is not Microsoft's, and it has no git and no SDK.
/// </summary>
public sealed class WineTests(WinePrefix prefix) : IClassFixture<WinePrefix>, IDisposable
{
    private readonly Sandbox box = Sandbox.Planned();

    public void Dispose() => box.Dispose();

    [WineFact]
    public void A_project_goes_through_a_session()
    {
        using var fresh = new Sandbox().Write("VERSION", "1.0.0\r\n");
        Result Run(params string[] arguments) => prefix.Run(fresh, Places.WindowsTool, arguments).Exits(0);

        Run("init", "--name", "Café", "--agent", "claude");
        Run("gates", "add", "build", @"if exist src\order.txt (exit 0) else (exit 1)");
        Run("phase", "new", "Orders", "--session", "Order model");
        Run("session", "start");
        Run("task", "add", "Write the order (`src/order.txt`)", "--check", "echo \"a; b\" && exit 0");
        prefix.Run(fresh, Places.WindowsTool, "task", "done", "T001").Exits(1, "src/order.txt, which does not exist");
        fresh.Write("src/order.txt", "x\r\n");
        Run("task", "done", "T001");
        Run("validate");
        Run("session", "complete").Exits(0, "and with it the phase", "1.0.0 -> 1.0.1");

        Assert.True(fresh.Exists(".spec_system/archive/phases/phase_00/session_01_order_model.md"));
        Run("undo");
        Assert.Equal("1.0.0\r\n", fresh.Read("VERSION"));
    }

    [WineFact]
    public void Without_sh_a_POSIX_check_is_refused_and_the_brief_names_cmd()
    {
        box.Start("- [ ] T001 a\n  - Check: `echo start; exit 1`\n- [ ] T002 b\n  - Check: `./check.sh`");

        Spec("task", "done", "T001").Exits(1, "`;` is POSIX shell syntax", "Git for Windows");
        Spec("task", "done", "T002").Exits(1, "`./check.sh` is POSIX shell syntax");
        Spec("brief").Exits(0, "run in `cmd`");

        box.WithGate("echo start; exit 1");
        Spec("gates", "run").Exits(1, "POSIX shell syntax");
    }

    [WineFact]
    public void With_Git_installed_a_check_goes_to_its_sh_and_a_gate_for_cmd_does_not()
    {
        // Wine has no Git. Any program in its place shows that the check went there.
        box.Write("../Git/cmd/git.exe", "")
            .Write("../Git/bin/sh.exe", File.ReadAllBytes(prefix.SystemFile("where.exe")));
        box.Variables["WINEPATH"] = WinePrefix.WindowsPath(box.Full("../Git/cmd"));
        box.WithGate(@"echo %OS% > out\cmd.txt")
            .Write("out/keep", "")
            .Start("- [ ] T001 a\n  - Check: `echo by cmd> ran.txt`");

        Spec("brief").Exits(0, "POSIX shell `sh`");
        Spec("task", "done", "T001");
        Assert.False(box.Exists("ran.txt"));

        Spec("gates", "run").Exits(0);
        Assert.StartsWith("Windows_NT", box.Read("out/cmd.txt"));
    }

    [WineFact]
    public void A_file_that_another_program_holds_is_waited_for_and_then_named()
    {
        box.Start("- [ ] T001 a\n- [ ] T002 b");
        var tasks = WinePrefix.WindowsPath(box.Full(Sandbox.Tasks));

        // cmd keeps a file open while a command appends to it.
        Hold(seconds: 2);
        Spec("task", "done", "T001").Exits(0);

        Hold(seconds: 9);
        var before = box.Read(Sandbox.Tasks);
        Spec("task", "done", "T002").Exits(2, $"Another program has {Sandbox.Tasks} open", "Close that program");
        Assert.Equal(before, box.Read(Sandbox.Tasks));

        void Hold(int seconds)
        {
            box.Write("../hold.cmd", $"@echo x> ..\\held\r\n@ping -n {seconds + 1} 127.0.0.1 > nul\r\n")
                .Delete("../held");
            box.Write("../start.cmd", $"@..\\hold.cmd >> {tasks}\r\n");
            _ = Task.Run(() => prefix.Run(box, "cmd", "/c", @"..\start.cmd"));
            Assert.True(SpinWait.SpinUntil(() => box.Exists("../held"), 30_000));
        }
    }

    [WineFact]
    public void Cursors_root_is_found_and_the_guard_compares_paths_as_Windows_does()
    {
        box.Input = $$"""{"conversation_id": "1", "workspace_roots": ["/z:{{box.Root}}"]}""";
        Spec("-C", "..", "hook", "session-start").Exits(0, "additional_context", "Brief for");

        foreach (
            var path in new[]
            {
                @".spec_system\\State.json",
                @".SPEC_SYSTEM\\state.json.",
                @".spec_system\\specs\\x\\Evidence.JSONL",
            }
        )
        {
            box.Input = $$$"""{"tool_name": "Edit", "tool_input": {"file_path": "{{{path}}}"}}""";
            Spec("hook", "pre-edit").Exits(2, "Only spec");
        }
    }

    [WineFact]
    public void Run_works_from_a_folder_with_an_accent_and_keeps_an_ampersand_in_its_argument()
    {
        var installed = box.Full("../Usér/spec.exe");
        Directory.CreateDirectory(box.Full("../Usér"));
        box.Exec("cp", "-r", $"{Path.GetDirectoryName(Places.WindowsTool)}/.", box.Full("../Usér")).Exits(0);
        box.WithGate("build \"a&echo>injected\"").Start("- [ ] T001 a");
        box.Write("../bin/claude.cmd", "@echo %*> ..\\arguments\r\n@call spec task done T001\r\n");
        box.Variables["WINEPATH"] = WinePrefix.WindowsPath(box.Full("../bin"));

        prefix.Run(box, installed, "run", "--agent", "claude", "--max-steps", "1").Exits(0, "ticked T001");

        Assert.Contains("\"Bash(build \"\"a&echo>injected\"\")\"", box.Read("../arguments"));
        Assert.DoesNotContain(box.Contents().Keys, path => path.StartsWith("injected", StringComparison.Ordinal));
    }

    [WineFact]
    public void A_missing_agent_is_called_that()
    {
        box.Start("- [ ] T001 a");

        Assert.Equal(
            "agent-failed",
            (string)Spec("run", "--command", "no-such-agent --go", "--json").Exits(1).Json["outcome"]
        );
    }

    [WineFact]
    public void A_gate_ends_when_spec_is_killed()
    {
        box.WithGate(@"echo x> ..\started & ping -n 4 127.0.0.1 > nul & echo x> ..\survived");
        var run = Task.Run(() => Spec("gates", "run"));
        Assert.True(SpinWait.SpinUntil(() => box.Exists("../started"), 30_000));

        box.Exec("sh", "-c", "kill -9 $(cat ../wine.pid)").Exits(0);

        Assert.False(SpinWait.SpinUntil(() => box.Exists("../survived"), 6_000));
        Assert.True(run.IsCompleted);
    }

    private Result Spec(params string[] arguments) => prefix.Run(box, Places.WindowsTool, arguments);
}
