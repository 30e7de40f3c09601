namespace SpecFlowAgent.Core.Processes;

/// <summary>The shells that read a project's commands.</summary>
internal enum ShellKind
{
    /// <summary>A POSIX shell: <c>/bin/sh</c>, or on Windows the one that comes with Git.</summary>
    Sh,

    /// <summary>Windows' <c>cmd.exe</c>.</summary>
    Cmd,
}
