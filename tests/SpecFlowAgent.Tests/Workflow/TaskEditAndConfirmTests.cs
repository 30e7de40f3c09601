namespace SpecFlowAgent.Tests.Workflow;

public class TaskEditAndConfirmTests
{
    private const string ByEye = "- [ ] T001 Print the receipt\n  - Confirm: the receipt is legible";

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void An_edit_changes_only_the_text_and_the_checks(string lineEnd)
    {
        using var box = Sandbox.Started(
            "- [ ] **T001** [S0001] [P] Old words\n  that wrap\n  - Check: `exit 3`\n  - After: T002\n  - Check: `exit 4`\n- [ ] T002 Other"
        );
        box.Write(Sandbox.Tasks, box.Read(Sandbox.Tasks).ReplaceLineEndings(lineEnd));

        box.Ok("task", "edit", "T001", "New words", "--check", "echo `date`");

        var expected =
            "- [ ] **T001** [S0001] [P] New words\n  - Check: `` echo `date` ``\n  - After: T002\n- [ ] T002 Other";
        Assert.Contains(expected.ReplaceLineEndings(lineEnd), box.Read(Sandbox.Tasks));
    }

    [Fact]
    public void An_edit_is_on_the_record_and_repeating_it_is_harmless()
    {
        using var box = Sandbox.Started();
        box.Ok("task", "edit", "T001", "--text", "Better");
        var once = box.Contents();

        box.Ok("task", "edit", "T001", "Better").Exits(0, "nothing changed");

        Assert.Equal(once, box.Contents());
        box.Ok("task", "done", "T001", "T002");
        box.Ok("validate").Exits(0, "T001 reworded; it was: First");
        box.Run("task", "edit", "T001").Exits(2, "--check");
    }

    [Fact]
    public void An_agent_cannot_tick_or_confirm_what_a_person_must_look_at()
    {
        using var box = Sandbox.Started(ByEye);
        box.Input = "y\n";

        box.Run("task", "done", "T001").Exits(1, "the receipt is legible", "spec task confirm T001");
        box.Run("task", "confirm", "T001").Exits(1, "no terminal");

        box.Replace(Sandbox.Tasks, "[ ] T001", "[x] T001");
        Assert.Equal(["evidence"], box.Failing());
    }

    [Fact]
    public void A_person_confirms_on_the_terminal_and_the_summary_lists_it()
    {
        using var box = Sandbox.Started(ByEye);
        box.HasTerminal = true;
        box.Input = "\n";
        box.Run("task", "confirm", "T001").Exits(1, "not confirmed");

        box.Input = "y\n";
        box.Ok("task", "confirm", "T001").Exits(0, "T001: the receipt is legible");

        box.Ok("validate");
        box.Ok("session", "complete");
        Assert.Contains(
            "Confirmed by a Person\n\n- T001: the receipt is legible",
            box.Read($"{Sandbox.Folder}/IMPLEMENTATION_SUMMARY.md")
        );
    }

    [Fact]
    public void A_confirmation_does_not_replace_the_check()
    {
        using var box = Sandbox.Started($"{ByEye}\n  - Check: `exit 1`");
        box.HasTerminal = true;
        box.Input = "y\n";

        box.Run("task", "confirm", "T001").Exits(1, "failed");
    }

    [UnixFact]
    public void A_run_stops_for_the_person()
    {
        using var box = Sandbox.Started(ByEye).WriteScript("../agent.sh", "spec task done T001");
        box.Executable = Places.Tool;

        box.Run("run", "--command", box.Full("../agent.sh")).Exits(1, "the receipt is legible", "spec task confirm");
    }
}
