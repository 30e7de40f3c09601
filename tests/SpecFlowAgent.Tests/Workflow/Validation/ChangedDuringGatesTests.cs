namespace SpecFlowAgent.Tests.Workflow.Validation;

public class ChangedDuringGatesTests
{
    private static Sandbox Ticked(string gate)
    {
        var box = Sandbox.Planned().WithGate(gate).Write("a.txt", "good\n").Start("- [ ] T001 a (`a.txt`)");
        box.Ok("task", "done", "T001");
        return box;
    }

    [UnixFact]
    public void Code_that_is_broken_while_the_gates_run_is_not_validated()
    {
        using var box = Ticked("grep good a.txt && echo bad > a.txt");

        Assert.Equal(["gates"], box.Failing());
    }

    [UnixFact]
    public void A_gate_that_formats_is_run_again_and_then_passes_in_silence()
    {
        using var box = Ticked("echo formatted > a.txt; echo run >> ../runs");

        Assert.DoesNotContain("changed-during-gates", box.Ok("validate").Text);

        Assert.Equal("run\nrun\n", box.Read("../runs"));
        box.Ok("session", "complete");
    }

    [UnixFact]
    public void New_source_that_appears_in_each_run_is_no_report()
    {
        using var box = Ticked("mkdir -p src; echo > src/$$.py");

        Assert.Equal(["changed-during-gates"], box.Failing());
    }

    [UnixTheory]
    [InlineData("echo $$ > stamp.txt", "stamp.txt changed while")]
    [InlineData("mkdir -p logs/$$; echo > logs/$$/run.log", "/run.log changed while")]
    public void A_file_that_a_gate_writes_on_every_run_is_named(string gate, string warning)
    {
        using var box = Ticked(gate);

        box.Ok("validate").Exits(0, "WARN   changed-during-gates", warning);
        box.Ok("session", "complete");
    }
}
