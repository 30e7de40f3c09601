namespace SpecFlowAgent.Tests.Cli;

/// <summary>Input that can be read only once.</summary>
public class PipeTests
{
    private const string Chat =
        """[{"uuid": "c1", "name": "Plan", "chat_messages": [{"sender": "human", "text": "Hello"}]}]""";

    [UnixTheory]
    [InlineData("\"$0\" import --list <(cat chat.json)", "1 conversation")]
    [InlineData("cat chat.json | \"$0\" import --list /dev/stdin", "1 conversation")]
    [InlineData("\"$0\" apply <(cat reply.md) && cat new.txt", "from the reply")]
    public void A_pipe_reads_like_a_file(string command, string expected)
    {
        using var box = Sandbox
            .Planned()
            .Write("chat.json", Chat)
            .Write("reply.md", "## FILE: new.txt\n\n```\nfrom the reply\n```\n");

        box.Exec("bash", "-c", command, Places.Tool).Exits(0, expected);
    }

    [Fact]
    public void Standard_input_cannot_be_named_twice()
    {
        using var box = Sandbox.Planned();
        box.Input = Chat;

        box.Run("import", "-", "--from", "-").Exits(2, "can be read only once");
    }
}
