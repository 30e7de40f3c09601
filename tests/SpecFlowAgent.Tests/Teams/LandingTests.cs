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
    public void A_worktree_is_removed_only_if_nothing_would_be_lost(string leftFile, bool isKept)
    {
        using var box = Create().Write(".gitignore", ".env\n").Commit();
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
}
