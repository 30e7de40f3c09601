namespace SpecFlowAgent.Tests.Evidence.Receipts;

public class ReceiptTests
{
    private const string Evidence = $"{Sandbox.Folder}/evidence.jsonl";

    [Fact]
    public void A_kind_from_a_newer_tool_is_passed_over_and_kept()
    {
        const string Newer = """{"kind":"sighting","task":"T001"}""";
        using var box = Sandbox.Started();
        box.Ok("task", "done", "T001");
        box.Write(Evidence, $"{box.Read(Evidence)}{Newer}\n");

        box.Ok("task", "done", "T002");

        Assert.Empty(box.Findings());
        Assert.Contains(Newer, box.Read(Evidence));
    }

    [Theory]
    [InlineData("\"PASS\"", 1)]
    [InlineData("\"passed\"", 1)]
    [InlineData("1", 2)]
    public void Only_the_word_pass_is_a_pass(string result, int exit)
    {
        using var box = Sandbox.Validated();

        box.Replace(Evidence, "\"result\":\"pass\"", $"\"result\":{result}");

        box.Run("session", "complete").Exits(exit);
    }
}
