namespace SpecFlowAgent.Core;

/// <summary>The exit codes of <c>spec</c>. Scripts depend on the numbers.</summary>
internal enum ExitCode
{
    Success = 0,

    /// <summary>A check failed, or a rule refused the command.</summary>
    Refused = 1,

    /// <summary>Wrong usage, or input that cannot be read.</summary>
    BadInput = 2,

    /// <summary>What an agent program takes as a hook's refusal.</summary>
    BlockAgent = BadInput,

    /// <summary>There is no project in this folder or above it.</summary>
    NoProject = 3,

    /// <summary>What shells report for a program that Ctrl+C ended.</summary>
    Interrupted = 130,
}
