using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Quick;

/// <summary>Quick tasks beside each other, and beside a session.</summary>
public class SharedWorkTreeTests
{
    private const string CartFiles = $"{Cart},{CartTests}";

    [RunnerFact("node")]
    public void A_fix_in_the_middle_of_a_session_is_proved_and_committed_apart_from_it()
    {
        using var box = Session().WithDiscount("return 0;");
        box.Ok("quick", "new", "Fix it", "--files", CartFiles);

        var proof = box.WithFix().Json("quick", "done", "--commit")["validation"]["proof"];

        Assert.Equal(["sums text"], proof.Strings("tests_that_noticed"));
        Assert.Equal([Cart, CartTests], box.LastCommitsFiles().Where(path => !path.Contains("/quick/")));
        box.WithDiscount().Tick().Validates("clean").NoticedBy("FR-002 lowers the price");
        box.Ok("session", "complete", "--commit");
        Assert.DoesNotContain("cart", box.Read($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md"));
        Assert.Equal("", box.Git("status", "--short"));
    }

    [RunnerFact("node")]
    public void A_session_is_completed_without_the_open_quick_task_which_then_ends_alone()
    {
        using var box = Session();
        box.Ok("quick", "new", "Fix it", "--files", CartFiles);

        box.WithFix().WithDiscount().Tick().Validates("clean").NoticedBy("FR-002 lowers the price");
        box.Ok("session", "complete", "--commit");

        Assert.DoesNotContain(Cart, box.LastCommitsFiles());
        var proof = box.Json("quick", "done", "--commit")["validation"]["proof"];
        Assert.Equal("clean", (string)proof["verdict"]);
        Assert.Equal(["sums text"], proof.Strings("tests_that_noticed"));
    }

    [RunnerFact("node")]
    public void A_test_that_is_deleted_under_an_open_quick_task_does_not_hide_the_sessions_regression()
    {
        using var box = Session(Task(files: $"`{Discount}`, `{DiscountTests}`, `{Cart}`"));
        box.Ok("quick", "new", "Tidy", "--files", CartTests);

        box.WithDiscount().BreakCount().Edit(CartTests, Counts, "").Tick();

        box.Validates("stop", "needs-other-files");
        box.Ok("quick", "next", "--abandon");
        box.Validates("stop", "test-removed");
    }

    [RunnerFact("node")]
    public void A_task_that_needs_anothers_code_waits_for_its_commit()
    {
        using var box = Project();
        box.Ok("quick", "new", "Discount", "--files", $"{Discount},{DiscountTests}");
        box.Ok("quick", "new", "Fix it", "--files", CartFiles);
        box.WithDiscount().WithFix().Append(Cart, "require('./discount');\n");

        box.Run("quick", "done", "fix-it", "--commit").Exits(1, "spec quick done discount --commit");

        box.Ok("quick", "done", "discount", "--commit");
        box.Ok("quick", "done", "--commit");
        Assert.Equal("", box.Git("status", "--short"));
    }

    [Fact]
    public void With_several_in_progress_a_command_has_to_name_one()
    {
        using var box = Sandbox.Planned();
        box.Ok("quick", "new", "One", "--files", "a.txt");
        box.Ok("quick", "new", "Two", "--files", "b.txt");

        box.Run("task", "done", "T001").Exits(1, "one, two", "--quick one");
        box.Run("task", "done", "T001", "--quick", "two").Exits(1, "b.txt", "add `--quick two`");
        box.Run("validate", "--quick", "three").Exits(2, "spec quick list");
        box.Write("b.txt", "b").Ok("task", "done", "T001", "--quick", "two");

        box.Ok("task", "list", "--quick", "one").Exits(0, "0 of 1 done");
    }

    [Fact]
    public void A_file_of_other_work_is_refused_wherever_it_is_named()
    {
        using var box = Sandbox.Started("- [ ] T001 Write it (`a.txt`)");
        box.Ok("quick", "new", "One", "--files", "b.txt");

        box.Run("quick", "new", "Two", "--files", "a.txt").Exits(1, $"a.txt belongs to {Sandbox.First}");
        box.Run("quick", "new", "Two", "--files", "b.txt").Exits(1, "b.txt belongs to quick-one");
        box.Run("task", "add", "More (`b.txt`)").Exits(1, "spec quick done one");
        box.Run("task", "edit", "T001", "Other (`b.txt`)").Exits(1, "belongs to quick-one");
        Assert.False(box.Exists(".spec_system/quick/two"));

        box.Replace(Sandbox.Tasks, "a.txt", "b.txt");
        box.Run("session", "ready").Exits(1, "belongs to quick-one");
        box.Write("b.txt", "b").Ok("task", "done", "T001");
        Assert.Equal(["files-overlap"], box.Failing());
        box.Run("quick", "done").Exits(1, "b.txt belongs to");
    }

    [Fact]
    public void A_change_that_the_session_has_made_cannot_be_handed_to_a_quick_task()
    {
        using var box = Sandbox.Started().Write("a.txt", "unplanned");

        box.Run("quick", "new", "Hide it", "--files", "a.txt").Exits(1, $"a.txt belongs to {Sandbox.First}");

        box.Ok("quick", "new", "Hide it");
        box.Write(".spec_system/quick/hide-it/tasks.md", "- [ ] T001 Take it (`a.txt`)\n");
        Assert.Equal(["a.txt"], box.Json("review").Strings("files"));
    }

    [Fact]
    public void What_the_session_does_to_a_file_after_the_quick_task_is_its_own()
    {
        using var box = Sandbox.Planned().Write("a.txt", "old\n").WithGit().Start("- [ ] T001 Work");
        box.Ok("quick", "new", "Fix it", "--files", "a.txt");
        box.Write("a.txt", "fixed\n").Ok("quick", "done");
        Assert.Empty(box.Json("review").Strings("files"));

        box.Write("a.txt", "later\n");

        box.Ok("review").Exits(0, "-fixed\n+later");
    }

    [Fact]
    public void Starting_other_work_keeps_the_uncommitted_base_of_a_session()
    {
        using var box = Sandbox.Planned().WithGit().Write("a.txt", "before\n").Start("- [ ] T001 Work");

        box.Write("a.txt", "after\n").Ok("quick", "new", "Fix it", "--files", "b.txt");

        box.Ok("review").Exits(0, "@@ -1,1 +1,1 @@\n-before\n+after\n```");
    }

    [RunnerFact("node")]
    public void Needing_finished_work_that_is_not_committed_is_a_review()
    {
        using var box = Project();
        box.Ok("quick", "new", "Discount", "--files", $"{Discount},{DiscountTests}");
        box.WithDiscount().Ok("quick", "done");
        box.Ok("quick", "new", "Fix it", "--files", CartFiles);

        box.WithFix().Append(Cart, "require('./discount');\n");

        box.Ok("quick", "done", "--commit").Exits(0, "WARN   proof", "its commit would not have", "Commit the earlier");
    }

    [Fact]
    public void A_finished_task_is_not_reopened_over_the_files_of_a_later_one()
    {
        using var box = Sandbox.Planned().WithGit();
        box.Ok("quick", "new", "One", "--files", "a.txt");
        box.Write("a.txt", "1").Ok("quick", "done");
        box.Ok("quick", "new", "Two", "--files", "a.txt");

        box.Write("a.txt", "2").Run("quick", "done", "one", "--commit").Exits(1, "spec quick done two");

        box.Ok("quick", "done", "two", "--commit");
        box.Ok("quick", "done", "one", "--commit");
        Assert.Equal("", box.Git("status", "--short"));
    }
}
