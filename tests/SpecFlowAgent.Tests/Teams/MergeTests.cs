using SpecFlowAgent.Tests.Proof;
using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Teams;

/// <summary>What a merge must not do to the plan, with team mode or without.</summary>
public class MergeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Two_added_sessions_with_one_number_stay_two_and_one_is_open(bool isTeam)
    {
        using var box = TeamBox.Create(isTeam, "exit 0", "Alpha").Complete("alpha");
        box.Ok("check", "--fix");
        box.Commit().On("a").Ok("session", "add", "Left");
        box.Complete("left").On("b").Ok("session", "add", "Right");

        box.Commit().Switch("main").Merge("a").MergeAndFix("b");

        Assert.Equal(["alpha", "left"], box.CompletedNames());
        Assert.Equal("phase00-session03-right", (string)box.Json("session", "start")["session"]);
        Assert.Contains("| 03 | Right |", box.Read(Sandbox.Tracker));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_session_that_is_added_while_another_finishes_the_phase_is_not_buried(bool isTeam)
    {
        using var box = TeamBox.Create(isTeam, "exit 0", "Alpha").On("b");
        box.Ok("session", "add", "Late");
        box.Commit().Switch("main").Complete("alpha").Ok("check", "--fix");

        box.Commit().MergeAndFix("b");

        Assert.Equal(["late"], box.OpenNames());
        Assert.Equal("in_progress", (string)box.Json("analyze")["phases"][0]["status"]);
        Assert.True(box.Exists(".spec_system/PRD/phase_00/session_01_alpha.md"));
    }

    [Fact]
    public void A_buried_session_is_open_to_every_command_before_any_fix()
    {
        using var box = TeamBox.Create(isTeam: false, "exit 0", "Alpha").Complete("alpha");

        box.Write(".spec_system/archive/phases/phase_00/session_02_late.md", "# Session 02: Late\n");

        Assert.Equal(["late"], box.OpenNames());
        Assert.Equal("plansession", (string)box.Json("analyze")["next"]["step"]);
        box.Run("check").Exits(1, "phase-status-wrong");
    }

    [Theory]
    [InlineData("merge")]
    [InlineData("diff3")]
    [InlineData("zdiff3")]
    public void The_conflicts_of_two_completed_sessions_are_mended_and_memory_by_item(string style)
    {
        using var box = TeamBox.Create(isTeam: false);
        box.Git("config", "merge.conflictStyle", style);
        var old = (string)box.Json("memory", "add", "Old fact")["item"]["id"];
        box.Commit().On("a").Ok("memory", "off", old);
        box.Ok("memory", "add", "Ours is hard", "--kind", "constraint");
        box.Ok("backlog", "add", "Ours");
        box.Complete("alpha").On("b").Ok("memory", "add", "New fact");
        box.Ok("backlog", "add", "Theirs");

        box.Complete("beta").Switch("main").Merge("a").MergeAndFix("b");

        Assert.Equal(["alpha", "beta"], box.CompletedNames());
        Assert.Equal(["gamma"], box.OpenNames());
        Assert.Equal(
            ["constraint Ours is hard true", "fact New fact true", "fact Old fact false"],
            box.Json("memory", "list")["items"]
                .AsArray()
                .Select(item => $"{item["kind"]} {item["text"]} {item["enabled"]}")
                .Order()
        );
        box.Ok("backlog").Exits(0, "Ours", "Theirs");
    }

    [Fact]
    public void Two_sides_that_together_finish_the_phase_close_it()
    {
        using var box = TeamBox.Create(isTeam: false, "exit 0", "Alpha", "Beta").On("a").Complete("alpha").On("b");

        box.Complete("beta").Switch("main").Merge("a").MergeAndFix("b");

        Assert.Equal("done", (string)box.Json("analyze")["next"]["step"]);
    }

    [Fact]
    public void A_conflict_in_prose_is_left_to_its_authors()
    {
        using var box = TeamBox.Create(isTeam: false);
        box.Write(Sandbox.Prd, "# Shop\n\n<<<<<<< HEAD\nA shop.\n=======\nA store.\n>>>>>>> b\n");

        box.Run("check", "--fix").Exits(1, "Keep the right lines");

        Assert.Contains("A store.", box.Read(Sandbox.Prd));
    }

    [Theory]
    [InlineData("MEMORY.md", "memory add X")]
    [InlineData("MEMORY.md", "brief")]
    [InlineData("BACKLOG.md", "backlog add X")]
    public void A_file_of_items_with_conflict_markers_is_refused(string file, string command)
    {
        using var box = Sandbox
            .Planned()
            .Write($".spec_system/{file}", "## Facts\n\n<<<<<<< HEAD\n- A\n=======\n- B\n>>>>>>> b\n");

        box.Run(command.Split(' ')).Exits(2, $"{file}:3", "spec check --fix");
    }

    [RunnerTheory("node")]
    [InlineData("merge")]
    [InlineData("rebase")]
    public void Nothing_is_verified_on_code_that_no_gate_has_seen(string how)
    {
        using var box = Project().On("a").Start(Task()).WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        Assert.Equal("verified", box.StatusOf("FR-002"));
        box.Switch("main").Edit(Cart, "function count", "function size").Commit().Switch("a");

        box.Git(how, "-q", "main");

        Assert.Equal("done", box.StatusOf("FR-002"));
        box.Ok("trace").Exits(0, "Other work was merged");
    }

    [RunnerFact("node")]
    public void A_merge_that_brings_no_other_code_leaves_it_verified()
    {
        using var box = Project().On("a").Start(Task()).WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");

        box.Switch("main").Write("README.md", "Words").Commit().Merge("a");

        Assert.Equal("verified", box.StatusOf("FR-002"));
    }

    [RunnerTheory("node")]
    [InlineData(false, "merge")]
    [InlineData(true, "merge")]
    [InlineData(true, "rebase")]
    public void What_is_merged_in_mid_session_is_not_the_sessions_work(bool commitsFirst, string how)
    {
        using var box = Project();
        using var mate = box.Clone("Mate")
            .Edit(CartTests, "test('counts", "test.skip('counts")
            .Write("src/theirs.js", "// TODO\n")
            .Commit();
        box.On("a").Start(Task()).WithDiscount().Tick().Ok("validate");
        if (commitsFirst)
        {
            box.Commit();
        }

        box.Git("pull", "-q", how == "merge" ? "--no-rebase" : "--rebase", "--no-edit", mate.Root, "main");

        box.Validates("clean");
        Assert.Equal([Discount, DiscountTests], box.Json("review").Strings("files"));
    }

    [RunnerFact("node")]
    public void The_sessions_own_commits_stay_its_work_when_they_are_merged_back()
    {
        using var box = Session().Commit().On("side").WithDiscount().BreakCount().Edit(CartTests, Counts, "").Commit();

        box.Switch("main").Merge("side").Tick();

        box.Validates("stop", "test-removed");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_session_that_took_a_dropped_ones_number_is_not_completed_by_it(bool isTeam)
    {
        using var box = TeamBox.Create(isTeam, "exit 0", "Alpha", "Beta").On("a").Complete("beta").Switch("main");
        box.Ok("session", "abandon", "beta", "--drop");
        box.Ok("check", "--fix");
        box.Ok("session", "add", "Delta");

        box.Commit().Exec("git", "merge", "-q", "--no-edit", "a");
        box.Run("check", "--fix");
        box.Commit().Complete("alpha");

        Assert.Equal(["delta"], box.OpenNames());
        Assert.Equal("phase00-session02-delta", (string)box.Json("session", "start")["session"]);
    }

    [Fact]
    public void A_session_that_one_side_reopened_stays_open()
    {
        using var box = TeamBox.Create(isTeam: false).Complete("alpha").On("b").Complete("beta").Switch("main");
        box.Ok("session", "reopen", "alpha");

        box.Commit().Exec("git", "merge", "-q", "--no-edit", "b");
        box.Run("check", "--fix");

        Assert.Equal(["beta"], box.CompletedNames());
        Assert.Equal(TeamBox.Alpha, (string)box.Json("analyze")["current_session"]);
    }

    [Fact]
    public void A_backlog_item_stays_open_while_another_branch_closes_the_one_before()
    {
        using var box = TeamBox.Create(isTeam: false);
        var first = (string)box.Json("backlog", "add", "First")["items"][0]["id"];
        box.Commit().On("a").Ok("backlog", "done", first);
        box.Commit().On("b").Ok("backlog", "add", "Second");

        box.Commit().Switch("main").Merge("a").MergeAndFix("b");

        Assert.Equal("Second", (string)Assert.Single(box.Json("backlog")["items"].AsArray())["text"]);
    }

    [Fact]
    public void An_entry_that_comes_again_after_a_squash_undoes_nothing()
    {
        using var box = TeamBox.Create().On("a");
        var id = (string)box.Json("backlog", "add", "First")["items"][0]["id"];
        box.Commit().Switch("main").Git("merge", "-q", "--squash", "a");
        box.Commit().Ok("check", "--fix");
        box.Ok("backlog", "done", id);
        box.Ok("check", "--fix");

        box.Commit().Merge("a");

        Assert.Empty(box.Json("backlog")["items"].AsArray());
        Assert.Single(box.Json("backlog", "add", "First")["items"].AsArray());
    }

    [RunnerFact("node")]
    public void Nothing_is_verified_in_an_unfinished_merge_or_where_the_history_is_hidden()
    {
        using var box = Project().On("a").Start(Task()).WithDiscount().Tick();
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        box.Switch("main").Edit(Cart, "function count", "function size").Commit().Switch("a");

        box.Git("merge", "-q", "--no-commit", "main");
        Assert.Equal("done", box.StatusOf("FR-002"));

        using var shallow = new Sandbox();
        shallow.Git("clone", "-q", "--depth=1", new Uri(box.Commit().Root).AbsoluteUri, ".");
        Assert.Equal("done", shallow.StatusOf("FR-002"));
    }
}
