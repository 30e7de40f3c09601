namespace SpecFlowAgent.Core.Briefing.Handovers;

/// <summary>
/// What a handover keeps first when not everything fits: the higher, the sooner.
/// A bonus is the most that a part gains by matching the words of the work in hand.
/// </summary>
internal static class HandoverPriority
{
    public const double LastFailure = 10;
    public const double Objective = 9.8;
    public const double UncommittedWork = 9.5;
    public const double BlockedTask = 9;
    public const double LastAgentLog = 8.5;
    public const double StackAndGates = 8;
    public const double RememberedDecision = 8;
    public const double DoneTask = 7.5;
    public const double FirstOpenTask = 7.4;
    public const double StackInConventions = 7;
    public const double CurrentSessionDecision = 7;
    public const double Preference = 7;
    public const double OpenQuestion = 7;
    public const double DecisionsInPrd = 6.8;
    public const double TechnicalApproach = 6.5;
    public const double StackInPrd = 6;
    public const double DoneQuickTask = 6;
    public const double PlannedSession = 6;
    public const double ProjectsInConventions = 5;
    public const double PrdOverview = 4;
    public const double EarlierSessionDecision = 4;
    public const double Concern = 3.5;
    public const double ArchitectureInPrd = 3;
    public const double Convention = 2;

    public const double ConventionBonus = 4;
    public const double ConcernBonus = 3;

    /// <summary>Each open task ranks this much lower than the one before it.</summary>
    public const double OpenTaskStep = 0.1;
}
