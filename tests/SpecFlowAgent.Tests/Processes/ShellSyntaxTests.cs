using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Tests.Processes;

public class ShellSyntaxTests
{
    [Theory]
    [InlineData("echo start; exit 1", ";")]
    [InlineData("./check.sh", "./check.sh")]
    [InlineData("npm ci && CI=1 npm test", "CI=")]
    [InlineData("grep -q 'a b' file", "'")]
    [InlineData("test -f a.txt", "test")]
    [InlineData("make > /dev/null", "/dev/null")]
    [InlineData("echo \"$HOME\"", "$HOME")]
    [InlineData("! grep TODO a.cs", "! ")]
    [InlineData("dotnet test --logger \"trx;LogFileName=it's.trx\" 2>&1 && npm test", null)]
    [InlineData("dotnet test ./tests --filter A=b", null)]
    public void Posix_syntax_is_found_outside_double_quotes(string command, string syntax) =>
        Assert.Equal(syntax, ShellSyntax.FindPosixSyntax(command));

    [Theory]
    [InlineData(@".\build.cmd; echo", false)]
    [InlineData("if exist a.txt (exit 0) else (exit 1)", false)]
    [InlineData("set CI=1 & npm test", false)]
    [InlineData("powershell -Command 'Get-Item $env:TEMP'", false)]
    [InlineData("dotnet test", false)]
    [InlineData("./check.sh", true)]
    [InlineData("CI=1 npm test", true)]
    public void A_gate_that_was_written_for_cmd_is_not_taken_for_sh(string command, bool isForSh) =>
        Assert.Equal(isForSh, ShellChoice.IsWrittenForSh(command));
}
