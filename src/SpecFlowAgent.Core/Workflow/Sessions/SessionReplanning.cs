using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Workflow.Sessions.Replanning;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Forwards to <see cref="SessionAdopt"/>.</summary>
internal static class SessionReplanning
{
    // FORWARDER
    public static ReplanResult Adopt(ProjectView project, RunContext context, string asked) =>
        SessionAdopt.Stage(project, context, asked);
}
