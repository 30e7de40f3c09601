using SpecFlowAgent.Core;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>
/// What a command came to. Nothing of it is printed yet: each front end shows the value in its own way.
/// </summary>
internal sealed record CommandOutcome(ExitCode ExitCode, CommandValue Value)
{
    /// <summary>Output that has a format of its own, which <c>--json</c> does not change.</summary>
    public static CommandOutcome Raw(string text, ExitCode exitCode = ExitCode.Success) =>
        new(exitCode, new RawValue(text));
}
