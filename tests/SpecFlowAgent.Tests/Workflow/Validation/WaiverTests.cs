using System.Text.RegularExpressions;

namespace SpecFlowAgent.Tests.Workflow.Validation;

/// <summary>A waiver holds for the fault that it excused, whatever words that is reported in.</summary>
public sealed class WaiverTests : IDisposable
{
    private const string Evidence = $"{Sandbox.Folder}/evidence.jsonl";

    private readonly Sandbox box = Sandbox.Started("- [ ] T001 Keep\n- [ ] T002 Export\n- [ ] T003 Print");

    public WaiverTests()
    {
        box.Ok("task", "done", "T001");
        box.Replace(Sandbox.Tasks, "- [ ] T002 Export\n", "");
        box.Ok("task", "done", "T003");
        box.Ok("validate", "--waive", "task-deleted=Agreed");
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void It_holds_though_the_fault_was_worded_differently()
    {
        box.Replace(Evidence, "T002 (Export) was deleted.", "The task T002 is gone.");

        Assert.Empty(box.Failing());
    }

    [Fact]
    public void One_that_was_stored_without_a_fingerprint_still_holds()
    {
        RemoveFingerprint();

        Assert.Empty(box.Failing());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_does_not_cover_a_second_fault(bool hasFingerprint)
    {
        if (!hasFingerprint)
        {
            RemoveFingerprint();
        }

        box.Replace(Sandbox.Tasks, "- [x] T003 Print\n", "");

        Assert.Equal(["task-deleted"], box.Failing());
    }

    private void RemoveFingerprint()
    {
        var stored = Regex.Match(box.Read(Evidence), """(?<=was deleted\."),"fingerprint":"\w+"(?=\})""");
        Assert.True(stored.Success);
        box.Replace(Evidence, stored.Value, "");
    }
}
