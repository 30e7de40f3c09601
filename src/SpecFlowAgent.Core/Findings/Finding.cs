using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings;

internal sealed record Finding(string Code, string File, int Line, string Message, string Fix)
{
    public const string RunFix = "Run `spec check --fix`.";

    public Severity Severity { get; init; } = FindingCodes.All.GetValueOrDefault(Code)?.Severity ?? Severity.Error;

    public bool Fixable => AutoFix is not null;

    /// <summary>Stages the cure. It reads the file afresh, since another cure may have been there first.</summary>
    [JsonIgnore]
    public Action<FileStore>? AutoFix { get; init; }

    /// <summary>The session it concerns, which decides whether it is softened as adopted.</summary>
    [JsonIgnore]
    public SessionId? Session { get; init; }

    public static Finding From(SpecException error) =>
        new(
            FindingCodes.All.ContainsKey(error.Code) ? error.Code : "unreadable",
            error.File ?? "",
            error.Line ?? 1,
            error.Cause,
            error.Fix
        );

    public override string ToString() => $"{File}:{Line}: {Message} [{Code}]";
}
