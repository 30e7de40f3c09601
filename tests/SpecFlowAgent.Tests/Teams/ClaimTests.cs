using static SpecFlowAgent.Tests.Teams.TeamBox;

namespace SpecFlowAgent.Tests.Teams;

public class ClaimTests
{
    private const int Racers = 8;

    [Fact]
    public void The_second_is_told_who_has_it_and_offered_the_next()
    {
        using var box = Create();
        using var mate = box.Clone("Mate", box.WithRemote());
        mate.Ok("session", "start");

        box.Run("session", "start", "alpha").Exits(1, "held by Mate (checkout ", $"spec session start {Beta}");

        Assert.Equal("", box.Git("status", "--short"));
        Assert.Equal(Alpha, (string)box.Json("analyze")["claims"][0]["session"]);
        box.Ok("session", "start").Exits(0, $"Started {Beta}", "held by Mate");
    }

    [Fact]
    public void A_claim_ends_by_expiry_release_or_abandoning_but_outlasts_completing()
    {
        using var box = Create();
        using var mate = box.Clone("Mate", box.WithRemote());
        mate.Complete("gamma").Ok("session", "start", "beta");
        mate.Ok("session", "abandon");
        mate.Ok("session", "start", "alpha");

        box.Ok("session", "start", "beta");
        box.Ok("session", "abandon");
        box.Variables["SOURCE_DATE_EPOCH"] = $"{1767225600 + (25 * 3600)}";
        box.Run("session", "start", "gamma").Exits(1, "was completed by Mate");
        box.Ok("session", "start", "alpha");

        mate.Run("session", "start").Exits(1, "held by Test");
        mate.Ok("session", "release", "alpha").Exits(0, "which Test");
        mate.Ok("session", "start");
    }

    [Fact]
    public void An_unreachable_remote_is_said_and_one_can_go_on_unclaimed()
    {
        using var box = Create();
        box.Git("remote", "add", "origin", box.Full("../missing.git"));

        box.Run("session", "start").Exits(1, "cannot be reached", "--no-claim");
        box.Ok("session", "claims").Exits(0, "as they were last fetched");

        box.Ok("session", "start", "--no-claim").Exits(0, "not claimed");
    }

    [UnixFact]
    public void A_host_that_takes_only_branches_gets_them_under_another_prefix()
    {
        using var box = Create();
        var remote = box.WithRemote();
        box.WriteScript($"{remote}/hooks/update", "case $1 in refs/heads/*) ;; *) exit 1 ;; esac");

        box.Run("session", "start").Exits(1, "was not taken", "claim_prefix");

        box.Replace(Sandbox.Config, "\"team\"", "\"claim_prefix\": \"refs/heads/claims\", \"team\"");
        box.Ok("session", "start");
        Assert.Contains($"refs/heads/claims/{Alpha}", box.Git("ls-remote", "origin"));
    }

    [Fact]
    public void Without_a_remote_each_worktree_of_one_person_gets_another_session()
    {
        using var box = Create().Write(".gitignore", ".env\nother.txt\n").Write(".worktreeinclude", ".env\n").Commit();
        box.Write(".env", "A=1").Write("other.txt", "");

        var first = (string)box.Json("session", "start", "--worktree")["worktree"];
        box.Ok("session", "start", "--worktree").Exits(0, $"Started {Beta}");

        Assert.EndsWith(Path.Combine("shop.worktrees", Alpha), first);
        Assert.Equal(
            [true, false],
            new[] { ".env", "other.txt" }.Select(name => File.Exists(Path.Combine(first, name)))
        );
        Assert.Equal(Alpha, (string)box.Json("analyze", "-C", first)["current_session"]);
        box.Run("session", "start", "alpha").Exits(1, $"branch spec/{Alpha}");
        box.Ok("session", "claims").Exits(0, $"Worktree of spec/{Beta}");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Of_eight_processes_that_race_one_wins(bool hasRemote)
    {
        var rounds = Environment.GetEnvironmentVariable("SPEC_SLOW") is null ? 2 : 30;
        using var box = Create(true, "exit 0", [.. Enumerable.Range(1, rounds).Select(number => $"Part {number}")]);
        var remote = hasRemote ? box.WithRemote() : null;
        var folders = Enumerable.Range(0, Racers).Select(racer => box.Full($"../racer{racer}")).ToList();
        folders.ForEach(folder =>
            box.Git(hasRemote ? ["clone", "-q", remote, folder] : ["worktree", "add", "-q", folder])
        );
        box.Executable = Places.Tool;

        for (var round = 1; round <= rounds; round++)
        {
            var session = $"part-{round}";
            var racers = folders.ConvertAll(folder =>
                Task.Factory.StartNew(
                    () => box.Run("session", "start", session, "-C", folder),
                    TaskCreationOptions.LongRunning
                )
            );
            var results = racers.ConvertAll(racer => racer.Result);

            var winner = Assert.Single(results, result => result.Exit == 0);
            Assert.All(results.Where(result => result != winner), loser => loser.Exits(1, "is held by"));
            box.Git("-C", folders[results.IndexOf(winner)], "clean", "-fdq");
        }
    }
}
