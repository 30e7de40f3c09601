namespace SpecFlowAgent.Tests.WebChat;

public class ApplyTests
{
    [Fact]
    public void A_reply_in_all_three_forms_is_applied_and_undone()
    {
        using var box = Sandbox
            .Planned()
            .Write("a.txt", "one\r\ntwo\r\n")
            .Write("b.txt", "x\n\ny\nz\n")
            .Write("old.txt", "bye\n");
        var before = box.Contents();
        box.Input =
            "Sure.\n## FILE: a.txt\n```\n<<<<<<< SEARCH\ntwo\n=======\n2\n3\n>>>>>>> REPLACE\n```\n```diff\n--- a/b.txt\n+++ b/b.txt\n@@ -9,2 +9,2 @@\n x\n\n-y\n+Y\n--- a/old.txt\n+++ /dev/null\n@@ -1 +0,0 @@\n-bye\n```\n## FILE: new/c.md\n\n````md\n```\n````\n";

        box.Ok("apply").Exits(0, "+Y");

        Assert.Equal(
            ("one\r\n2\r\n3\r\n", "x\n\nY\nz\n", "```\n", false),
            (box.Read("a.txt"), box.Read("b.txt"), box.Read("new/c.md"), box.Exists("old.txt"))
        );
        box.Ok("undo");
        Assert.Equal(before, box.Contents());
    }

    [Theory]
    [InlineData("a.txt\n<<<<<<< SEARCH\nsame\n=======\nx\n>>>>>>> REPLACE", "2 times")]
    [InlineData("a.txt\n<<<<<<< SEARCH\nabsent\n=======\nx\n>>>>>>> REPLACE", "not in a.txt")]
    [InlineData("## FILE: a.txt\n```\nhalf", "cut off")]
    [InlineData("## FILE: a.txt\n```\nkey=[REDACTED]\n```", "in place of a secret")]
    [InlineData("## FILE: ../out.txt\n```\nx\n```", "outside the project")]
    [InlineData("## FILE: .git/config\n```\nx\n```", "outside the project")]
    [InlineData("## FILE: .spec_system/state.json\n```\n{}\n```", "outside the project")]
    public void One_bad_edit_means_that_none_is_applied(string edit, string message)
    {
        using var box = Sandbox
            .Planned()
            .Write("a.txt", "same\nsame\n")
            .Write("reply.md", $"## FILE: good.txt\n```\nfine\n```\n{edit}\n");
        var before = box.Contents();

        Assert.Matches($"reply.md:[5-7]: .*{message}", box.Run("apply", "reply.md").Error);

        Assert.Equal(before, box.Contents());
    }
}
