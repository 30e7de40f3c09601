using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Decides the next step from the plan's files alone.</summary>
internal static class NextSteps
{
    public static NextStep For(ProjectView project, string? package = null)
    {
        if (project.Current is { } session)
        {
            return NextStepInSession.For(project, session);
        }

        if (project.Quick is { } track)
        {
            return new NextStep(WorkflowStep.Quick, "spec quick next", $"'{track.Title}' is at its {track.Step} step.");
        }

        return NextStepBetweenSessions.For(project, package);
    }

    // FORWARDER
    public static IEnumerable<Stub> OpenStubs(ProjectView project) => PlanOrder.OpenStubs(project);

    // FORWARDER
    public static Stub? FirstReady(ProjectView project, string? package) => PlanOrder.FirstReady(project, package);

    // FORWARDER
    public static int PhaseToPlan(ProjectView project) => PlanOrder.PhaseToPlan(project);
}
