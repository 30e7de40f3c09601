using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Quick;

/// <summary>The small path of a quick task.</summary>
public class SmallTaskTests
{
    private const string Folder = ".spec_system/quick/fix-it";

    [RunnerFact("node")]
    public void A_fix_is_one_document_and_is_proved_and_committed()
    {
        using var box = Project();
        box.Ok("quick", "new", "Fix it", "--files", $"{Cart},{CartTests}");
        box.WithFix().Write("notes.txt", "mine");

        var done = box.Json("quick", "done", "--commit");

        Assert.Equal(["sums text"], done["validation"]["proof"].Strings("tests_that_noticed"));
        Assert.Equal(
            [$"{Folder}/evidence.jsonl", $"{Folder}/tasks.md", $"{Folder}/track.json", Cart, CartTests],
            box.LastCommitsFiles()
        );
        Assert.Equal("Fix it\n\nQuick task: fix-it", box.Git("log", "-1", "--format=%B").Trim());
        Assert.Equal("?? notes.txt", box.Git("status", "--short").Trim());
        box.Ok("quick", "done", "--commit").Exits(0, "nothing to commit");
    }

    [RunnerFact("node")]
    public void A_regression_behind_a_deleted_test_is_neither_done_nor_committed()
    {
        using var box = Project();
        box.Ok("quick", "new", "Fix it", "--files", $"{Cart},{CartTests}");
        box.BreakCount().Edit(CartTests, Counts, "");
        var head = box.Git("rev-parse", "HEAD");

        box.Run("quick", "done", "--commit").Exits(1, "counts the items");

        Assert.Equal(head, box.Git("rev-parse", "HEAD"));
        box.Run("quick", "next", "--done").Exits(1, "failed: proof");
    }

    [RunnerFact("node")]
    public void A_test_that_the_task_does_not_name_stops_it_until_it_is_named()
    {
        using var box = Project();
        box.Ok("quick", "new", "Fix it", "--files", Cart);
        box.WithFix();

        box.Run("quick", "done", "--commit").Exits(1, "no test that notices the change is there", "spec task add");

        box.Ok("task", "add", $"Test it ({CartTests})", "--quick", "fix-it");
        box.Ok("quick", "done", "--commit");
        Assert.Contains(CartTests, box.LastCommitsFiles());
    }

    [Fact]
    public void A_task_that_changed_nothing_is_refused()
    {
        using var box = Sandbox.Planned().Write("a.txt", "a");
        box.Ok("quick", "new", "Fix it", "--files", "a.txt");

        box.Run("quick", "done").Exits(1, "None of the task's files has changed", "--abandon");
    }

    [Fact]
    public void A_failing_check_keeps_it_open()
    {
        using var box = Sandbox.Planned();
        box.Ok("quick", "new", "Fix it", "--files", "a.txt", "--check", "grep -q right a.txt");

        box.Write("a.txt", "wrong").Run("quick", "done").Exits(1, "The check of T001");

        box.Write("a.txt", "right").Ok("quick", "done").Exits(0, "'Fix it' is done");
    }

    [Fact]
    public void A_first_task_in_place_of_a_definition_takes_the_small_path_and_a_definition_leaves_it()
    {
        using var box = Sandbox.Planned();
        box.Ok("quick", "new", "Fix it");

        box.Ok("task", "add", "Write it (`a.txt`)").Exits(0, "spec quick done --commit");
        Assert.Equal("small", (string)box.Json("quick", "next")["step"]);

        box.Write($"{Folder}/definition.md", "**Size**: large").Run("quick", "done").Exits(1, "its definition step");
    }

    [Fact]
    public void Code_that_changed_after_a_rejected_commit_is_validated_again()
    {
        using var box = Sandbox.Planned().WithGate("grep -q good bin/tool").WithGit();
        box.WriteScript(".git/hooks/pre-commit", "grep -q tidy bin/tool");
        box.Ok("quick", "new", "Fix it", "--files", "bin/tool");
        box.Write("bin/tool", "good").Run("quick", "done", "--commit").Exits(1, "spec quick done fix-it --commit");

        box.Write("bin/tool", "bad, tidy").Run("quick", "done", "--commit").Exits(1, "Validation failed");

        box.Write("bin/tool", "good, tidy").Ok("quick", "done", "--commit", "-m", "Mend the tool");
        Assert.Equal("good, tidy", box.Git("show", "HEAD:bin/tool").Trim());
        Assert.Equal("Mend the tool", box.Git("log", "-1", "--format=%s").Trim());
    }

    [Theory]
    [InlineData("../a.txt", "outside the project")]
    [InlineData("src/", "not one file")]
    [InlineData("src/*.cs", "not one file")]
    public void What_is_not_a_file_of_the_project_is_refused(string file, string message)
    {
        using var box = Sandbox.Planned();
        var before = box.Contents();

        box.Run("quick", "new", "Fix it", "--files", file).Exits(2, message);

        Assert.Equal(before, box.Contents());
    }

    [Fact]
    public void Repeating_the_start_and_a_dry_run_change_nothing()
    {
        using var box = Sandbox.Planned().WithGit();
        box.Ok("quick", "new", "Fix it", "--files", "a.txt");
        var tasks = box.Write("a.txt", "a").Read($"{Folder}/tasks.md");

        box.Ok("quick", "new", "Fix it", "--files", "a.txt");
        box.Ok("quick", "done", "--commit", "--dry-run").Exits(0, "+- [x] T001");

        Assert.Equal(tasks, box.Read($"{Folder}/tasks.md"));
    }

    [Fact]
    public void A_check_is_never_dropped_in_silence()
    {
        using var box = Sandbox.Planned();
        box.Ok("quick", "new", "Fix it", "--files", "a.txt");

        box.Run("quick", "new", "Fix it", "--files", "a.txt", "--check", "false").Exits(1, "spec task edit");
    }

    [Fact]
    public void Files_are_named_from_the_working_directory_or_the_root_and_in_any_script()
    {
        using var box = Sandbox.Planned().Write("src/a.txt", "").Write("test/t.txt", "");

        box.Ok("quick", "new", "Fix it", "-C", "src", "--files", "caf\u00e9.md,../test/n.txt,test/t.txt");

        Assert.Contains("(`src/caf\u00e9.md`, `test/n.txt`, `test/t.txt`)", box.Read($"{Folder}/tasks.md"));
        box.Write("src/caf\u00e9.md", "a").Write("test/n.txt", "b").Ok("quick", "done");
    }

    [Fact]
    public void With_a_secret_in_one_file_nothing_is_committed_until_it_is_out()
    {
        using var box = Sandbox.Planned().WithGit();
        box.Ok("quick", "new", "Fix it", "--files", "a.txt,b.txt");
        box.Write("a.txt", "a").Write("b.txt", "AKIA" + "Q3ZJ7R2MPLX4T9WB");

        box.Run("quick", "done", "--commit").Exits(1, "Nothing was committed", "secret");

        box.Write("b.txt", "b").Ok("quick", "done", "--commit");
        Assert.Equal(["a.txt", "b.txt"], box.LastCommitsFiles().Where(path => path.EndsWith(".txt")));
    }
}
