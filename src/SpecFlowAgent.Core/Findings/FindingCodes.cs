using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Findings;

/// <summary>Every finding code of <c>spec check</c>, with its meaning and its default severity.</summary>
/// <remarks>
/// To add a finding:
/// <list type="number">
/// <item>Give it a constant here, and a row in <see cref="All"/>.</item>
/// <item>In the <c>Rules</c> folder, write a method that yields it, with an AutoFix if the fix is mechanical.</item>
/// <item>
/// Call that method from <see cref="TextFileChecker"/> (for each file), <see cref="SessionChecker"/> (for each session
/// folder) or <see cref="PlanChecker"/> (once for the project).
/// </item>
/// <item>List it in <c>docs/findings.md</c>; a test fails until you do.</item>
/// </list>
/// </remarks>
internal static class FindingCodes
{
    public const string LineEndings = "line-endings";
    public const string TaskSessionMismatch = "task-session-mismatch";
    public const string TooManyTasks = "too-many-tasks";
    public const string PhaseStatusWrong = "phase-status-wrong";
    public const string MergedGatesFailed = "merged-gates-failed";
    public const string PackageUnregistered = "package-unregistered";
    public const string TooFewTasks = "too-few-tasks";
    public const string TaskVague = "task-vague";
    public const string TotalTasksStale = "total-tasks-stale";
    public const string ProgressTableStale = "progress-table-stale";
    public const string StubStatusStale = "stub-status-stale";
    public const string CompletedWithOpenTasks = "completed-with-open-tasks";
    public const string CompletedWithoutValidation = "completed-without-validation";
    public const string SessionNotInState = "session-not-in-state";
    public const string BrokenLink = "broken-link";
    public const string UnknownPrerequisite = "unknown-prerequisite";
    public const string UnknownRequirement = "unknown-requirement";
    public const string DependencyCycle = "dependency-cycle";
    public const string SizeBudget = "size-budget";
    public const string MergeConflict = "merge-conflict";
    public const string Unreadable = "unreadable";
    public const string TickWithoutEvidence = "tick-without-evidence";
    public const string RequirementChanged = "requirement-changed";
    public const string DuplicateRequirement = "duplicate-requirement";
    public const string RequirementRemoved = "requirement-removed";
    public const string SessionTooLong = "session-too-long";
    public const string Secret = "secret";

    // The readers of the plan need these too, and may not depend on this folder.
    public const string NonAscii = ProjectConfig.NonAsciiCode;
    public const string TaskFormat = TaskProblem.FormatCode;
    public const string TaskIdDuplicate = TaskProblem.DuplicateIdCode;
    public const string StateSchema = ProjectState.SchemaErrorCode;
    public const string ConfigSchema = ProjectConfig.SchemaErrorCode;

    public static SortedDictionary<string, FindingDescriptor> All { get; } =
        new(StringComparer.Ordinal)
        {
            [NonAscii] = Warning("A Markdown file holds a character above 127"),
            [LineEndings] = Warning("A byte-order mark, another encoding than UTF-8, or CR that git would commit"),
            [TaskFormat] = Error("A line breaks the task grammar, so a task could go uncounted or a check unrun"),
            [TaskIdDuplicate] = Error("Two tasks share an id"),
            [TaskSessionMismatch] = Error("A task carries another session's tag"),
            [TooManyTasks] = Error("A session has more than 25 tasks"),
            [TooFewTasks] = Advice("The current session has fewer than 12 tasks, and its stub is not small"),
            [TaskVague] = Advice("An open task has no check, and names no file to look for"),
            [TotalTasksStale] = Error("The Total Tasks line disagrees with the tasks"),
            [ProgressTableStale] = Error("The Progress Summary table disagrees with the tasks"),
            [StubStatusStale] = Error(
                "A status or count in a stub, spec, tracker or the PRD disagrees with state.json"
            ),
            [CompletedWithOpenTasks] = Error("A completed session has open tasks, or none at all"),
            [CompletedWithoutValidation] = Error("A completed session has no passing validation"),
            [SessionNotInState] = Error("A session folder is neither current nor completed"),
            [BrokenLink] = Error("State, PRD, tracker, stubs and folders do not point at each other"),
            [UnknownPrerequisite] = Error("A prerequisite or an After line names something that does not exist"),
            [UnknownRequirement] = Error("A Covers line names a requirement that does not exist"),
            [DependencyCycle] = Error("Sessions or tasks wait for each other"),
            [SizeBudget] = Warning("A document that agents load is over its budget"),
            [StateSchema] = Error("state.json breaks its schema"),
            [ConfigSchema] = Error("config.json breaks its schema"),
            [MergeConflict] = Error("A file holds git's conflict markers"),
            [Unreadable] = Error("A file is binary, damaged or past a limit"),
            [TickWithoutEvidence] = Error("A box is ticked and no receipt stands behind it"),
            [RequirementChanged] = Error("A requirement changed after a task that covers it was ticked"),
            [DuplicateRequirement] = Warning("An id is defined twice in other words, or again after it was retired"),
            [RequirementRemoved] = Warning("A requirement that was built is gone, and was not retired"),
            [SessionTooLong] = Advice("An open stub is estimated at over four hours"),
            [PhaseStatusWrong] = Error("A merge left a phase closed over an open session, or open with none"),
            [MergedGatesFailed] = Error("A gate failed on a team's merged work while its books were folded"),
            [PackageUnregistered] = Advice("A monorepo has a package that is not registered"),
            [Secret] = Error("A file holds a key, token or password"),
        };

    private static FindingDescriptor Error(string meaning) => new(Severity.Error, meaning);

    private static FindingDescriptor Warning(string meaning) => new(Severity.Warning, meaning);

    private static FindingDescriptor Advice(string meaning) => new(Severity.Advice, meaning);
}
