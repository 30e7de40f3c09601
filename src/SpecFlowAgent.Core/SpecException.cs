namespace SpecFlowAgent.Core;

/// <summary>A failure the user can act on: a stable code, the cause, and the cure.</summary>
internal sealed class SpecException(
    ExitCode exit,
    string code,
    string cause,
    string fix,
    string? file = null,
    int? line = null
)
    : Exception(
        file is null ? cause
        : line is null ? $"{file}: {cause}"
        : $"{file}:{line}: {cause}"
    )
{
    public ExitCode Exit => exit;

    public string Code => code;

    /// <summary>The message without its location.</summary>
    public string Cause => cause;

    public string Fix => fix;

    public string? File => file;

    public int? Line => line;

    public static SpecException Refused(string code, string cause, string fix, string? file = null, int? line = null) =>
        new(ExitCode.Refused, code, cause, fix, file, line);

    public static SpecException Usage(string cause, string fix) => new(ExitCode.BadInput, "usage", cause, fix);

    public static SpecException Unreadable(string code, string cause, string fix, string file, int? line = null) =>
        new(ExitCode.BadInput, code, cause, fix, file, line);
}
