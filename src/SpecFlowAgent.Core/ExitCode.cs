namespace SpecFlowAgent.Core;

internal enum ExitCode
{
    Success = 0,
    Refused = 1,
    BadInput = 2,

    /// <summary>What a host takes as a hook's refusal.</summary>
    BlockAgent = BadInput,
    NoProject = 3,
    Interrupted = 130,
}
