using static SpecFlowAgent.Tests.Teams.TeamBox;

namespace SpecFlowAgent.Tests.Teams;

/// <summary>Entries, the view that they give, and their fold.</summary>
public class TeamBooksTests
{
    private static Sandbox Folded()
    {
        var box = Create();
        box.Ok("check", "--fix");
        return box.Commit();
    }

    [Fact]
    public void A_branch_adds_files_and_changes_none_that_is_shared()
    {
        using var box = Folded().On("a");
        box.Ok("memory", "add", "A fact");
        box.Ok("backlog", "add", "Later");
        box.Ok("session", "add", "Delta");
        box.Ok("session", "abandon", "gamma", "--drop");

        box.Complete("alpha").Ok("check", "--fix", "--strict");

        Assert.Equal("", box.Git("status", "--short") + box.Git("diff", "--name-only", "--diff-filter=a", "main"));
        Assert.Equal(["beta", "delta"], box.OpenNames());
        box.Ok("brief", "plansession").Exits(0, "A fact");
        box.Ok("backlog").Exits(0, "Later");
    }

    [Fact]
    public void Folded_books_are_those_of_one_person_who_did_the_same_work()
    {
        using var alone = Create(isTeam: false).Complete("alpha").Complete("beta").Complete("gamma");
        alone.Ok("phase", "skip");
        alone.Ok("phase", "new", "Two", "--session", "Next");
        using var team = Folded().On("a").Complete("alpha").On("b").Complete("beta").On("c").Complete("gamma");
        team.Switch("main").Merge("a").Merge("b").Merge("c").Ok("phase", "skip");
        team.Ok("phase", "new", "Two", "--session", "Next");

        team.Ok("check", "--fix", "--strict").Exits(0, "1.0.0 -> 1.0.3");

        string[] books =
        [
            "VERSION",
            Sandbox.Prd,
            ".spec_system/archive/phases/phase_00/PRD_phase_00.md",
            ".spec_system/archive/phases/phase_00/session_02_beta.md",
            ".spec_system/PRD/phase_01/PRD_phase_01.md",
        ];
        Assert.Equal(books.Select(alone.Read), books.Select(team.Read));
        Assert.Equal(ApexAnswers(alone), ApexAnswers(team));
        Assert.Equal(
            ["README.md", "folded.jsonl", "merged.json"],
            Directory.GetFiles(team.Full(".spec_system/team")).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Empty(team.Json("check", "--fix").Strings("changed"));
    }

    [Fact]
    public void The_current_session_belongs_to_its_branch_in_any_checkout()
    {
        using var box = Folded().On("a").Start("- [ ] T001 Work", "beta").Commit();
        using var other = box.Clone("Mate");
        other.Git("branch", "main", "HEAD~1");

        Assert.Equal(Beta, (string)other.Json("analyze")["current_session"]);

        box.Switch("main").Merge("a").Ok("check", "--fix", "--strict");
        Assert.Null(box.Json("analyze")["current_session"]);
        box.Ok("status").Exits(0, $"{Beta} is held by Test");
        box.Ok("brief").Exits(0, $"{Beta} is held by Test");
        box.Ok("board", "../board.html");
        Assert.Contains($"{Beta} is held by Test", box.Read("../board.html"));
    }

    [Fact]
    public void Team_mode_can_be_turned_on_in_mid_session()
    {
        using var box = Sandbox.Validated().WithGit();

        box.Ok("init", "--team").Exits(0, "session complete");

        box.Ok("session", "complete", "--commit");
        box.Ok("check", "--strict");
        Assert.Equal(["order-model"], box.CompletedNames());
    }

    [Fact]
    public void Work_under_a_number_that_was_since_given_to_another_finds_its_stub()
    {
        using var box = Folded().On("plan");
        box.Ok("session", "add", "Zed");
        box.Commit()
            .On("work", "plan")
            .Start("- [ ] T001 Work", "zed")
            .Commit()
            .Switch("main")
            .Ok("session", "add", "Delta");
        box.Commit().MergeAndFix("plan");
        Assert.True(box.Exists(".spec_system/PRD/phase_00/session_05_zed.md"));

        box.Switch("work").Merge("main").Ok("task", "done", "T001");
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        box.Switch("main").MergeAndFix("work");

        Assert.Equal(["phase00-session05-zed"], box.Json("analyze").Strings("completed_sessions"));
        Assert.Equal(["alpha", "beta", "delta", "gamma"], box.OpenNames());
    }

    [Fact]
    public void An_entry_that_comes_again_after_a_squash_raises_no_version()
    {
        using var box = Folded().On("a").Complete("alpha").Switch("main");
        box.Git("merge", "-q", "--squash", "a");
        box.Commit().Ok("check", "--fix");

        box.Commit().MergeAndFix("a");

        Assert.Equal("1.0.1\n", box.Read("VERSION"));
    }

    [Fact]
    public void A_red_gate_is_reported_at_the_fold_until_it_passes()
    {
        using var box = Create(gate: "test ! -f bad").Complete("alpha").Write("bad", "");

        box.Run("check", "--fix").Exits(1, "merged-gates-failed");
        box.Run("check", "--fix").Exits(1, "merged-gates-failed");

        box.Delete("bad");
        box.Ok("check", "--fix");
    }

    [Fact]
    public void An_items_id_survives_an_edit_of_its_words()
    {
        using var box = Create();
        var id = (string)box.Json("memory", "add", "Prices are cents")["item"]["id"];
        box.Ok("check", "--fix");

        box.Replace(".spec_system/MEMORY.md", "cents", "whole cents");

        Assert.Equal("Prices are whole cents", (string)box.Json("memory", "off", id)["item"]["text"]);
    }

    [Fact]
    public void A_damaged_entry_is_named_and_not_passed_over()
    {
        using var box = Create().Write(".spec_system/team/0009.completed.json", """{"kind": "completed"}""");

        box.Run("analyze").Exits(2, "0009.completed.json");
        box.Run("check").Exits(1, "0009.completed.json");
    }

    /// <summary>What Apex reads: the state on the disk, less its history, and the names of the open stubs.</summary>
    private static string ApexAnswers(Sandbox box)
    {
        var state = System.Text.Json.Nodes.JsonNode.Parse(box.Read(Sandbox.State)).AsObject();
        state.Remove("next_session_history");
        var stubs = Directory.GetFiles(box.Full(".spec_system/PRD"), "session_*", SearchOption.AllDirectories);
        return $"{state.ToJsonString()} {string.Join(' ', stubs.Select(Path.GetFileName).Order())}";
    }
}
