using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Tests.Gates;

/// <summary>The choice that is made on Windows.</summary>
public class GateShellTests
{
    private static string Choice(Gate gate, bool hasSh)
    {
        var shell = GateShell.OnWindows(gate, hasSh);
        return shell.Obstacle is null ? $"{shell.Kind}" : "refused";
    }

    [Theory]
    [InlineData("echo start; exit 1")]
    [InlineData("./check.sh")]
    [InlineData("npm ci && CI=1 npm test")]
    [InlineData("grep -q 'a b' file")]
    [InlineData("test -f setup.bat")]
    [InlineData("make > /dev/null")]
    [InlineData("echo \"built $(date +%Y%m%d)\"")]
    [InlineData("! grep TODO a.cs")]
    [InlineData(@"printf '%s\n' done")]
    [InlineData(@"echo start;grep -q Foo\.Bar x.txt")]
    public void Posix_syntax_goes_to_sh_or_is_refused(string command)
    {
        Gate[] gateAndCheck = [new("a", command), new("a", command) { IsTaskCheck = true }];

        Assert.All(gateAndCheck, gate =>
            Assert.Equal(("Sh", "refused"), (Choice(gate, hasSh: true), Choice(gate, hasSh: false)))
        );
    }

    [Theory]
    [InlineData("dotnet test --logger \"trx;LogFileName=it's.trx\" 2>&1 && npm test")]
    [InlineData("dotnet test ./tests --filter A=b")]
    [InlineData(@".\build.cmd & echo %OS%")]
    [InlineData("echo a&echo b")]
    [InlineData("if \"a\"==\"a\" exit 0")]
    [InlineData("set CI=1 && npm test")]
    [InlineData("for /f %%f in ('dir /b') do echo %%f")]
    [InlineData("msbuild /p:Configuration=Release;Platform=x64 /p:DefineConstants=A;B")]
    [InlineData("dotnet test --logger trx;LogFileName=o.trx")]
    [InlineData("powershell.exe -Command \"./t.ps1; exit $LASTEXITCODE\"")]
    public void A_gate_that_was_written_for_cmd_stays_there(string command) =>
        Assert.Equal("Cmd", Choice(new Gate("a", command), hasSh: true));

    [Fact]
    public void A_gate_with_syntax_of_both_needs_its_shell_named()
    {
        var gate = new Gate("a", @"echo start; dotnet test tests\Shop");

        Assert.Equal("refused", Choice(gate, hasSh: true));
        Assert.Equal("Sh", Choice(gate with { Shell = ShellKind.Sh }, hasSh: true));
        Assert.Equal("Cmd", Choice(gate with { Shell = ShellKind.Cmd }, hasSh: true));
    }

    [Theory]
    [InlineData("dotnet test --filter \"A|B\"", "Sh", "Cmd")]
    [InlineData("cmd /c build.cmd", "refused", "Cmd")]
    [InlineData("cmd //c build.cmd", "Sh", "Cmd")]
    [InlineData("echo \"a\\\"b\" && exit 1", "Sh", "refused")]
    [InlineData("exit 1 & exit 0", "Sh", "refused")]
    public void A_check_means_the_same_as_elsewhere_or_is_refused(string command, string withSh, string withoutSh)
    {
        var check = new Gate("check", command) { IsTaskCheck = true };

        Assert.Equal((withSh, withoutSh), (Choice(check, hasSh: true), Choice(check, hasSh: false)));
    }

    [Fact]
    public void The_setting_is_read_and_listed()
    {
        using var box = Sandbox.Planned();
        box.Replace(Sandbox.Config, "\"run\"", "\"shell\": \"cmd\", \"run\"");

        Assert.Equal("cmd", (string)box.Json("gates", "list")["gates"][0]["shell"]);
        box.Ok("gates", "run");
    }
}
