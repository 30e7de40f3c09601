using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The commands that lead on in a quick task.</summary>
internal static partial class QuickHints
{
    public static string NameFile(Session quickTask) =>
        $"Name a file of its own with `spec task add \"WHAT (FILE)\" --quick {quickTask.Id.Name}`.";

    /// <summary>For messages that name a command which would otherwise be about other work.</summary>
    public static string AddOption(string name) =>
        $"For this quick task, add `--quick {name}` to `spec task`, `validate`, `prove` and `review`.";

    /// <summary>The refusal, with that advice if its fix names such a command.</summary>
    /// <param name="name">The quick task that the refused command was about; null for none.</param>
    /// <param name="error">The refusal.</param>
    public static SpecException PointAt(string? name, SpecException error)
    {
        if (name is null || !CommandWithoutOption().IsMatch(error.Fix) || error.Code == SharedWorkTree.OverlapCode)
        {
            return error;
        }

        return new SpecException(
            error.Exit,
            error.Code,
            error.Cause,
            $"{error.Fix} {AddOption(name)}",
            error.File,
            error.Line
        );
    }

    [GeneratedRegex(@"\bspec (task|validate|prove)(?![^`]*--quick)")]
    private static partial Regex CommandWithoutOption();
}
