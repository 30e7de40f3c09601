using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Tests.Processes;

public class ProcessRunnerTests
{
    private static readonly RunContext Context = new(Path.GetTempPath(), Environment.GetEnvironmentVariable);

    [UnixFact]
    public void Success_and_failure_are_different_cases_with_both_streams()
    {
        var script = ProcessRequest.OnPath(
            Context,
            "sh",
            ["-c", "read code; echo out; echo err >&2; exit $code"],
            Context.Directory
        );

        Assert.Equal(
            new ProcessResult.Succeeded("out\n", "err\n"),
            ProcessRunner.Run(Context, script with { Input = "0\n" })
        );
        Assert.Equal(
            new ProcessResult.Failed(3, "out\n", "err\n"),
            ProcessRunner.Run(Context, script with { Input = "3\n" })
        );
    }

    [Fact]
    public void A_program_that_is_not_installed_has_no_exit_code_to_mistake()
    {
        var result = ProcessRunner.Run(
            Context,
            ProcessRequest.OnPath(Context, "no-such-program", [], Context.Directory)
        );

        Assert.IsType<ProcessResult.NotStarted>(result);
        Assert.Throws<SpecException>(() => result.RequireExitCode());
    }

    [UnixFact]
    public void A_command_that_never_reads_its_input_is_still_timed_out()
    {
        var request = Shell.Command(Context, "sleep 600", Context.Directory) with
        {
            Input = new string('x', 1_000_000),
            TimeLimit = TimeSpan.FromMilliseconds(100),
        };

        Assert.IsType<ProcessResult.TimedOut>(ProcessRunner.Run(Context, request));
    }
}
