namespace SpecFlowAgent.Core.Briefing.Handovers;

/// <summary>The headings of a handover.</summary>
internal static class HandoverHeadings
{
    public const string Project = "Project";
    public const string Stack = "Stack";
    public const string Architecture = "Architecture";
    public const string Decisions = "Decisions";
    public const string Constraints = "Constraints";
    public const string Conventions = "Conventions";
    public const string CurrentState = "Current State";
    public const string NotDone = "Not Done";
    public const string YourTask = "Your Task";

    /// <summary>In the order they are printed.</summary>
    public static List<string> All { get; } =
    [Project, Stack, Architecture, Decisions, Constraints, Conventions, CurrentState, NotDone, YourTask];
}
