using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings;

/// <summary>
/// A mistake that <c>spec check</c> found, where it is, and what to do about it.
/// <see cref="FindingCodes"/> says how to add a new kind.
/// </summary>
internal sealed record Finding(string Code, string File, int Line, string Message, string Fix)
{
    /// <summary>The usual <see cref="Fix"/> of a finding that has an <see cref="AutoFix"/>.</summary>
    public const string AutoFixHint = "Run `spec check --fix`.";

    private static readonly HashSet<string> WholeFileCodes =
    [
        FindingCodes.MergeConflict,
        FindingCodes.StateSchema,
        FindingCodes.ConfigSchema,
        FindingCodes.Unreadable,
    ];

    /// <summary>That of its code, unless the rule or the <see cref="SeverityPolicy"/> sets another.</summary>
    public Severity Severity { get; init; } = FindingCodes.All.GetValueOrDefault(Code)?.Severity ?? Severity.Error;

    public bool Fixable => AutoFix is not null;

    /// <summary>Stages the fix. It reads the file afresh, since another fix may have been there first.</summary>
    [JsonIgnore]
    public Action<FileStore>? AutoFix { get; init; }

    /// <summary>The session it concerns. An error in an adopted session is softened to a warning.</summary>
    [JsonIgnore]
    public SessionId? Session { get; init; }

    /// <summary>
    /// Whether it says that the file as a whole cannot be read. Several rules meet such a fault, each in its own
    /// words, so only the first with this code on this line is reported.
    /// </summary>
    [JsonIgnore]
    public bool IsAboutWholeFile { get; init; } = WholeFileCodes.Contains(Code);

    /// <summary>The finding for a file that a rule failed to read.</summary>
    public static Finding From(SpecException error) =>
        new(CodeFor(error), error.File ?? "", error.Line ?? 1, error.Cause, error.Fix);

    /// <summary>The same finding, for <c>spec check --fix</c> to fix instead of the user.</summary>
    public Finding WithAutoFix(Action<FileStore> autoFix) => this with { AutoFix = autoFix, Fix = AutoFixHint };

    public override string ToString() => $"{File}:{Line}: {Message} [{Code}]";

    private static string CodeFor(SpecException error)
    {
        if (error.Code == ProjectView.NoStateCode)
        {
            return FindingCodes.StateSchema;
        }

        return FindingCodes.All.ContainsKey(error.Code) ? error.Code : FindingCodes.Unreadable;
    }
}
