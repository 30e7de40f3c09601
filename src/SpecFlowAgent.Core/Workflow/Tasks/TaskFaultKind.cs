namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Why a task cannot be ticked. A member's name is the error code that <c>task done</c> reports.</summary>
internal enum TaskFaultKind
{
    /// <summary><c>file-missing</c>: a file that the task names does not exist.</summary>
    FileMissing,

    /// <summary><c>file-not-compiled</c>: a source file that it names is in no .NET project.</summary>
    FileNotCompiled,

    /// <summary><c>no-tests</c>: its check passed without running a test.</summary>
    NoTests,

    /// <summary><c>check-failed</c>: its check, or the automatic build, failed.</summary>
    CheckFailed,

    /// <summary><c>check-unclear</c>: its check cannot be run as it is written.</summary>
    CheckUnclear,

    /// <summary><c>check-denied</c>: a sandbox kept its check from running.</summary>
    CheckDenied,

    /// <summary><c>needs-confirmation</c>: a person has to look first.</summary>
    NeedsConfirmation,
}
