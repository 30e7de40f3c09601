using SpecFlowAgent.Tests.Proof;
using static SpecFlowAgent.Tests.Teams.TeamBox;

namespace SpecFlowAgent.Tests.Teams;

public class LandingTests
{
    [Fact]
    public void A_branch_is_merged_checked_and_folded_and_repeating_is_harmless()
    {
        using var box = Create().Write("old.txt", "old").Commit().On("a").Start("- [ ] T001 Work");
        box.Delete("old.txt");
        box.Tick().Ok("validate");
        box.Run("session", "land").Exits(1, "spec session complete --commit");
        box.Ok("session", "complete", "--commit");

        box.Ok("session", "land").Exits(0, "gate build", "It deletes old.txt", $"Landed {Alpha} on main");

        Assert.Equal("1.0.1\n", box.Switch("main").Read("VERSION"));
        Assert.Contains(Alpha, box.Read(Sandbox.State));
        Assert.False(box.Exists("../shop.worktrees"));
        box.Ok("session", "land", "alpha").Exits(0, "already");
        box.Ok("check", "--strict");
    }

    [Theory]
    [InlineData("b.txt", "fails on the merged tree")]
    [InlineData("a.txt", "conflicts with main in a.txt")]
    public void A_red_gate_or_a_conflict_leaves_the_default_branch_as_it_was(string file, string cause)
    {
        using var box = Create(gate: "test ! -f a.txt || test ! -f b.txt");
        box.On("a").Complete("alpha", "a.txt").On("b").Complete("beta", file, "other").Switch("main");
        box.Run("session", "land").Exits(1, "Several branches");
        box.Ok("session", "land", "alpha");
        var before = box.Git("rev-parse", "main", "b");

        box.Run("session", "land").Exits(1, cause, "git merge main");

        Assert.Equal(before, box.Git("rev-parse", "main", "b"));
        Assert.Equal("", box.Git("status", "--short"));
    }

    [Fact]
    public void A_branch_gets_in_neither_by_removing_a_gate_nor_with_unfinished_work()
    {
        using var box = Create(gate: "test ! -f bad").On("a").Complete("alpha").Write("bad", "");
        box.Ok("gates", "remove", "build");
        box.Commit().Run("session", "land").Exits(1, "'build' fails");

        box.Start("- [ ] T001 Work").Commit().Run("session", "land").Exits(1, $"also holds {Beta}");
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData("notes.txt", true)]
    [InlineData(".env", true)]
    [InlineData("secrets/.env", true)]
    public void A_worktree_is_removed_only_if_nothing_would_be_lost(string leftFile, bool isKept)
    {
        using var box = Create().Write(".gitignore", ".env\nsecrets/\n").Commit();
        box.Git("config", "status.showUntrackedFiles", "no");
        var folder = (string)box.Json("session", "start", "--worktree")["worktree"];
        string[][] commands =
        [
            ["task", "add", "Work"],
            ["task", "done", "T001"],
            ["validate"],
            ["session", "complete", "--commit"],
        ];
        Array.ForEach(commands, command => box.Ok([.. command, "-C", folder]));
        if (leftFile is not null)
        {
            box.Write($"{folder}/{leftFile}", "mine");
        }

        box.Ok("session", "land");

        Assert.Equal(isKept, Directory.Exists(folder));
        Assert.Equal(isKept, box.Git("branch").Contains("spec/"));
    }

    [RunnerFact("node")]
    public void Landing_verifies_again_what_the_merge_put_in_doubt()
    {
        using var box = NodeShop.Project();
        box.Ok("init", "--team");
        box.Commit().On("a").Start(NodeShop.Task()).WithDiscount().Tick().Ok("validate");
        box.Ok("session", "complete", "--commit");
        box.Switch("main").WithFix().Commit();

        box.Ok("session", "land");

        Assert.Equal("verified", box.StatusOf("FR-002"));
    }

    [Fact]
    public void Of_two_branches_that_complete_one_session_neither_is_chosen_silently()
    {
        using var box = Create().On("first").Complete("alpha", text: "bad").Switch("main");
        box.Ok("session", "release", "alpha");
        box.On("second").Complete("alpha", text: "good").Switch("main");

        box.Run("session", "land", "alpha").Exits(1, "first, second");
        box.Ok("session", "land", "second");

        Assert.Equal("good", box.Read("alpha.code"));
    }

    [Fact]
    public void A_branch_that_was_squashed_and_folded_is_not_offered_again()
    {
        using var box = Create().On("a").Complete("alpha").On("b").Complete("beta").Switch("main");
        box.Git("merge", "-q", "--squash", "a");
        box.Commit().Ok("check", "--fix");

        box.Commit().Ok("session", "land").Exits(0, $"Landed {Beta}");
    }

    [Fact]
    public void A_session_that_was_reopened_in_its_checkout_does_not_land()
    {
        using var box = Create().On("a").Complete("alpha");
        box.Ok("session", "reopen", "alpha");

        box.Run("session", "land", "alpha").Exits(1, "is open again");
    }

    [Fact]
    public void Nothing_lands_on_a_default_branch_that_is_behind_its_remote()
    {
        using var box = Create().On("other").Write("other.txt", "").Commit().On("a").Complete("alpha");
        box.Git("update-ref", "refs/remotes/origin/main", "other");

        box.Run("session", "land").Exits(1, "behind origin/main");
    }

    [Fact]
    public void A_failed_setup_is_run_again_and_costs_no_work()
    {
        using var box = Create();
        box.Replace(Sandbox.Config, "\"team\": true", "\"team\": true, \"worktree_setup\": \"test -f mine.txt\"");
        box.Commit().Run("session", "start", "alpha", "--worktree").Exits(1, "worktree_setup");
        var mine = $"../shop.worktrees/{Alpha}/mine.txt";

        box.Write(mine, "work").Ok("session", "start", "alpha", "--worktree");

        Assert.Equal("work", box.Read(mine));
    }

    [Fact]
    public void A_red_gate_on_the_merged_work_is_reported_until_a_fold_passes()
    {
        using var box = Create(gate: "test ! -f bad").On("a").Complete("alpha").Switch("main");
        box.Write("bad", "").Commit().Merge("a").Run("check", "--fix").Exits(1, "merged-gates-failed");

        box.Commit().Run("check").Exits(1, "merged-gates-failed");

        box.Delete("bad");
        box.Ok("check", "--fix");
        box.Ok("check", "--strict");
    }

    [Fact]
    public void Two_folds_that_meet_are_mended_and_the_gates_run_on_both()
    {
        using var box = Create();
        using var other = box.Clone("other");
        box.Complete("alpha").Ok("check", "--fix");
        other.Complete("beta").Ok("check", "--fix");
        box.Commit().Git("fetch", "-q", other.Commit().Root, "main");

        box.MergeAndFix("FETCH_HEAD").Ok("check", "--strict");

        Assert.Matches("\"sessions\": ?2", box.Read(".spec_system/team/merged.json"));
        Assert.DoesNotContain("<<<<", box.Read(".spec_system/team/merged.json"));
    }

    [UnixFact]
    public void A_landing_that_was_cut_off_while_it_moved_the_branch_is_finished()
    {
        using var box = Create().On("a").Complete("alpha").Switch("main");
        var before = box.Git("rev-parse", "main").Trim();
        var landed = (string)box.Json("session", "land")["commit"];
        box.Git("reset", "-q", "--soft", before);
        box.Write(".git/spec-moving", $"{before}\n{landed}\n");

        box.Ok("session", "land").Exits(0, "already");

        Assert.Equal(landed, box.Git("rev-parse", "main").Trim());
        Assert.Equal("", box.Git("status", "--short"));
    }
}
