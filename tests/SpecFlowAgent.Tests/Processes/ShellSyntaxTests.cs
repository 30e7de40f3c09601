using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Tests.Processes;

public class ShellSyntaxTests
{
    [Theory]
    [InlineData("a && b || c; d | e", "a/b/c/d/e")]
    [InlineData("a \"b|c\" 'd;e' 2>&1", "a \"b|c\" 'd;e' 2>&1")]
    [InlineData("(cd web && npm test)", "cd web/npm test")]
    [InlineData("test $(ls | wc -l) = 0", "test $(ls | wc -l) = 0")]
    [InlineData("echo a#b # c; rm x", "echo a#b")]
    [InlineData("a \\\n  --b\nc", "a --b/c")]
    public void A_command_line_is_split_into_its_commands(string line, string commands) =>
        Assert.Equal(commands, string.Join('/', ShellSyntax.SplitCommands(line)));
}
