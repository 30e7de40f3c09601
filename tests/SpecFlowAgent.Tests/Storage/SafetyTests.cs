namespace SpecFlowAgent.Tests.Storage;

public class SafetyTests
{
    private static Sandbox AboutToEndAPhase()
    {
        var box = Sandbox.Planned().Write("version.txt", "1.0.0\n");
        box.Finish();
        box.Start("- [ ] T001 Work");
        box.Ok("task", "done", "T001");
        box.Ok("validate");
        return box;
    }

    [Fact]
    public void Killed_at_any_write_of_a_completion_the_next_command_finds_the_old_state_or_the_new()
    {
        using var box = AboutToEndAPhase();
        var (before, crashes) = (box.Contents(), new List<Sandbox>());
        // A copy taken before a write is what a kill at that moment would leave on disk.
        box.BeforeWrite = () => crashes.Add(Sandbox.CopyOf(box.Root));

        box.Ok("session", "complete");

        var outcomes = crashes.ConvertAll(crash =>
        {
            using var _ = crash;
            crash.Ok("analyze");
            var outcome =
                crash.Contents().SequenceEqual(before) ? "old"
                : crash.Contents().SequenceEqual(box.Contents()) ? "new"
                : "torn";
            crash.Ok("session", "complete");
            Assert.Equal(box.Contents(), crash.Contents());
            return outcome;
        });
        Assert.True(outcomes.Count > 20);
        Assert.Equal(["old", "new"], outcomes.Distinct());
    }

    [Fact]
    public void A_write_that_fails_at_any_point_changes_nothing()
    {
        using var box = AboutToEndAPhase();
        var (before, writes) = (box.Contents(), 0);
        using (var trial = Sandbox.CopyOf(box.Root))
        {
            trial.BeforeWrite = () => writes++;
            trial.Ok("session", "complete");
        }

        // The last write only files the undo record, after the change is whole.
        for (var failAt = 1; failAt < writes; failAt++)
        {
            var count = 0;
            box.BeforeWrite = () => _ = ++count == failAt ? throw new IOException("No space left on device") : 0;
            box.Run("session", "complete").Exits(2, "No space left");
            Assert.Equal(before, box.Contents());
        }
    }

    [Fact]
    public void An_edit_made_after_a_crash_is_kept()
    {
        using var box = AboutToEndAPhase();
        Sandbox crash = null;
        box.BeforeWrite = () => crash ??= box.Exists(".spec_system/archive") ? Sandbox.CopyOf(box.Root) : null;
        var before = box.Contents();
        box.Ok("session", "complete");

        using (crash)
        {
            crash.Write("version.txt", "2.0.0\n").Ok("status");

            before["version.txt"] = "2.0.0\n";
            Assert.Equal(before, crash.Contents());
        }
    }

    [Fact]
    public void Twenty_processes_tick_twenty_tasks_at_once()
    {
        var ids = Enumerable.Range(1, 20).Select(number => $"T{number:000}").ToList();
        using var box = Sandbox.Started(string.Join('\n', ids.Select(id => $"- [ ] {id} Work")));
        var results = new Result[ids.Count];
        var threads = ids.Select(
                (id, index) => new Thread(() => results[index] = box.Exec(Places.Tool, "task", "done", id))
            )
            .ToList();

        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());

        Assert.All(results, result => result.Exits(0));
        Assert.Equal(20, (int)box.Json("analyze")["current_tasks"]["done"]);
        Assert.Equal(
            21,
            box.Read($"{Sandbox.Folder}/evidence.jsonl").Split('\n', StringSplitOptions.RemoveEmptyEntries).Length
        );
        Assert.Empty(box.Findings());
    }

    [Fact]
    public void A_read_only_file_gives_an_error_and_nothing_changes()
    {
        using var box = Sandbox.Validated();
        new FileInfo(box.Full(Sandbox.Tracker)).IsReadOnly = true;
        var before = box.Contents();

        box.Run("session", "complete").Exits(2, "PRD_phase_00.md is read-only");

        Assert.Equal(before, box.Contents());
    }

    [UnixFact]
    public void A_link_cannot_lead_a_write_out_of_the_project()
    {
        using var outside = new Sandbox().Write("a.md", "café\r\n");
        using var box = Sandbox.Planned();
        Directory.CreateSymbolicLink(box.Full(".spec_system/specs"), outside.Root);
        File.CreateSymbolicLink(box.Full(".spec_system/notes.md"), outside.Full("a.md"));
        var before = outside.Contents();

        box.Run("session", "start").Exits(1, "outside the project");
        box.Run("check", "--fix").Exits(0, "mend it by hand");

        Assert.Equal(before, outside.Contents());
    }

    [Theory]
    [InlineData("../escaped.txt")]
    [InlineData(".git/hooks/pre-commit")]
    public void A_planted_journal_cannot_write_outside_or_into_git(string path)
    {
        using var box = Sandbox
            .Planned()
            .Write(".spec_system/.local/journal/0.new", "x")
            .Write(
                ".spec_system/.local/journal/manifest.json",
                $$"""{"label":"x","undoes":null,"entries":[{"path":"{{path}}","before":null,"after":"1","is_permanent":false}]}"""
            );

        box.Run("analyze").Exits(1, "outside the project");

        Assert.False(box.Exists(path));
    }

    [Fact]
    public void Undo_takes_changes_back_one_by_one_and_never_over_an_edit()
    {
        using var box = AboutToEndAPhase();
        var before = box.Contents();
        box.Ok("session", "complete");
        var prd = box.Read(Sandbox.Prd);

        box.Write(Sandbox.Prd, prd + "Mine.\n").Run("undo").Exits(1, "PRD.md", "has changed since");
        box.Write(Sandbox.Prd, prd).Ok("undo");

        Assert.Equal(before, box.Contents());
        box.Ok("undo").Exits(0, "spec validate");
        box.Ok("undo").Exits(0, "spec task done T001");
        Assert.Equal(0, (int)box.Json("analyze")["current_tasks"]["done"]);
    }

    [Fact]
    public void A_linked_worktree_keeps_books_of_its_own()
    {
        using var box = Sandbox.Started().WithGit();
        box.Git("worktree", "add", "-q", "trees/one");

        box.Ok("-C", "trees/one", "task", "done", "T001");

        Assert.Equal(0, (int)box.Json("analyze")["current_tasks"]["done"]);
        Directory.Delete(box.Full("trees/one/.spec_system"), recursive: true);
        box.Run("-C", "trees/one", "status").Exits(3);
    }
}
