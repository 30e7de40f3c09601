namespace SpecFlowAgent.Core.Briefing.Steps;

/// <summary>
/// What a brief keeps first when not everything fits: the higher, the sooner.
/// A bonus is the most that a part gains by matching the words of the work in hand.
/// </summary>
internal static class BriefPriority
{
    // The work of the step.
    public const double TaskRequirement = 15;
    public const double LastFailure = 14;
    public const double StubSection = 14;
    public const double SuccessCriteria = 14;
    public const double SessionRequirement = 12;
    public const double UnbuiltRequirement = 8;
    public const double Gates = 12;
    public const double FinishedObjective = 8;
    public const double SessionSummary = 8;
    public const double SessionNote = 7;
    public const double ImportedChats = 7;
    public const double OpenBacklog = 7;
    public const double ProjectCommands = 11;
    public const double KeySpecSection = 9;
    public const double CodingGuidelines = 9;
    public const double TouchedCode = 9;
    public const double OtherSpecSection = 6;

    // The background.
    public const double PrdOutline = 6;
    public const double Memory = 7;
    public const double ConcernOrLesson = 5.5;
    public const double UxSection = 2;
    public const double OtherPrdSection = 0.5;

    // Single statements, before the signs of a rule are weighed.
    public const double OpenFinding = 6;
    public const double Convention = 5.25;
    public const double EarlierDecision = 4.5;
    public const double PhaseStatement = 3.5;
    public const double OtherConsideration = 3.5;
    public const double PrdStatement = 2.5;
    public const double SecurityStatement = 2;
    public const double UxStatement = 2;

    public const double StatementBonus = 4;
    public const double PrdBonus = 6;
    public const double UxBonus = 5;
    public const double MemoryBonus = 5;

    public const double SpecBonus = 3;

    /// <summary>A PRD section that ranks lower has nothing to do with the work, however much room there is.</summary>
    public const double MinRelevant = 2;
}
