namespace SpecFlowAgent.Core.Processes;

/// <summary>
/// How a process ended. Output is only on the cases, so a caller has to tell success from failure before it can read
/// any.
/// </summary>
internal abstract record ProcessResult
{
    private ProcessResult() { }

    /// <summary>For a command whose exit code is itself the answer, as a gate's is.</summary>
    /// <returns>Null after a time-out.</returns>
    public int? RequireExitCode() =>
        this switch
        {
            Succeeded => 0,
            Failed failed => failed.ExitCode,
            NotStarted notStarted => throw new SpecException(
                ExitCode.BadInput,
                "not-started",
                $"The command could not be started: {notStarted.Reason}",
                "Check that its program is installed and can be executed, then run the command again."
            ),
            _ => null,
        };

    /// <summary>It exited with 0.</summary>
    public sealed record Succeeded(string Output, string Error) : ProcessResult;

    public sealed record Failed(int ExitCode, string Output, string Error) : ProcessResult;

    public sealed record TimedOut : ProcessResult;

    /// <summary>It is not installed, or the system refused to start it.</summary>
    public sealed record NotStarted(string Reason) : ProcessResult;
}
