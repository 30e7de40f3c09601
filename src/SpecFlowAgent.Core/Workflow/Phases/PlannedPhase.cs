using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>What <c>phase new</c> and <c>session add</c> return: the phase, and the sessions just planned.</summary>
internal sealed record PlannedPhase(
    int Phase,
    string Name,
    List<PlannedSession> Sessions,
    List<string> Remarks,
    NextStep Next
)
{
    public static PlannedPhase Of(ProjectView project, int number, List<SessionId> ids, List<string> remarks)
    {
        var name = project.Phases.Find(phase => phase.Number == number)?.Name ?? "";
        var stubs = ids.Select(project.FindStub).OfType<Stub>();
        var sessions = stubs.Select(stub => new PlannedSession(stub.Id.Text, stub.Title, stub.Path)).ToList();
        return new PlannedPhase(number, name, sessions, remarks, NextSteps.For(project));
    }
}
