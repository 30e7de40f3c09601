namespace SpecFlowAgent.Core;

/// <summary>A failure that the user can act on: a stable code, the cause, and how to fix it.</summary>
internal sealed class SpecException(
    ExitCode exit,
    string code,
    string cause,
    string fix,
    string? file = null,
    int? line = null
) : Exception(WithLocation(cause, file, line))
{
    public ExitCode Exit => exit;

    /// <summary>A name for scripts to match on, such as <c>no-project</c>.</summary>
    public string Code => code;

    /// <summary>The message without its location.</summary>
    public string Cause => cause;

    /// <summary>What the user should do next.</summary>
    public string Fix => fix;

    public string? File => file;

    public int? Line => line;

    /// <summary>The command was understood, but a rule does not allow it.</summary>
    public static SpecException Refused(string code, string cause, string fix, string? file = null, int? line = null) =>
        new(ExitCode.Refused, code, cause, fix, file, line);

    /// <summary>The command line is wrong.</summary>
    public static SpecException Usage(string cause, string fix) => new(ExitCode.BadInput, "usage", cause, fix);

    /// <summary>A file is missing, damaged or not in the expected format.</summary>
    public static SpecException Unreadable(string code, string cause, string fix, string file, int? line = null) =>
        new(ExitCode.BadInput, code, cause, fix, file, line);

    private static string WithLocation(string cause, string? file, int? line)
    {
        if (file is null)
        {
            return cause;
        }

        return line is null ? $"{file}: {cause}" : $"{file}:{line}: {cause}";
    }
}
