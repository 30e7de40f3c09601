namespace SpecFlowAgent.Core.Briefing.Steps;

/// <summary>
/// What a brief keeps first when not everything fits: the higher, the sooner.
/// A bonus is the most that a part gains by matching the words of the work in hand.
/// </summary>
internal static class BriefPriority
{
    // The work of the step.
    public const double TaskRequirement = 11;
    public const double LastFailure = 10;
    public const double StubSection = 10;
    public const double SuccessCriteria = 10;
    public const double SessionRequirement = 8;
    public const double UnbuiltRequirement = 8;
    public const double Gates = 8;
    public const double FinishedObjective = 8;
    public const double SessionSummary = 8;
    public const double SessionNote = 7;
    public const double ImportedChats = 7;
    public const double OpenBacklog = 7;
    public const double ProjectCommands = 7;
    public const double KeySpecSection = 6;
    public const double OtherSpecSection = 3;

    // The background.
    public const double PrdOutline = 6;
    public const double Memory = 5;
    public const double KeyConvention = 4.5;
    public const double ConcernOrLesson = 3;
    public const double OtherConvention = 2;
    public const double UxSection = 2;
    public const double OtherPrdSection = 0.5;

    public const double PrdBonus = 6;
    public const double UxBonus = 5;
    public const double MemoryBonus = 5;
    public const double ConventionBonus = 4;
    public const double SpecBonus = 3;

    /// <summary>A PRD section that ranks lower has nothing to do with the work, however much room there is.</summary>
    public const double MinRelevant = 2;
}
