using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;

namespace SpecFlowAgent.Tests.Cli;

public class CommandInvokerTests
{
    [Fact]
    public void A_failed_validation_is_an_answer_and_a_refusal_is_an_error()
    {
        using var box = Sandbox.Started();

        var validation = Invoke(box, "validate");
        var completion = Invoke(box, "session", "complete");

        Assert.Equal(ExitCode.Refused, validation.ExitCode);
        Assert.IsNotType<ErrorValue>(validation.Value);
        Assert.Equal("fail", (string)validation.Value.ToJson()["result"]);
        Assert.Equal(ExitCode.Refused, completion.ExitCode);
        Assert.Equal("tasks-open", (string)Assert.IsType<ErrorValue>(completion.Value).ToJson()["error"]["code"]);
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("status")]
    [InlineData("task list")]
    public void The_value_is_what_the_terminal_prints(string command)
    {
        using var box = Sandbox.Started();
        var words = command.Split(' ');

        var value = Invoke(box, words).Value;

        Assert.Equal(box.Json(words).ToJsonString(), value.ToJson().ToJsonString());
        Assert.Equal(box.Ok(words).Out, value.ToText());
    }

    private static CommandOutcome Invoke(Sandbox box, params string[] arguments)
    {
        using var printed = new StringWriter();
        var terminal = new Terminal(printed, printed, () => Stream.Null);
        var context = new RunContext(box.Root, box.Variables.GetValueOrDefault);

        var outcome = CommandInvoker.Invoke(new CommandCall(arguments, terminal, context));

        Assert.Empty(printed.ToString());
        return outcome;
    }
}
