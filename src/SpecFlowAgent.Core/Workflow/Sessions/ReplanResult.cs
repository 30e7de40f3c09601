using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>
/// What <c>session split</c>, <c>abandon</c>, <c>reopen</c> and <c>adopt</c> return. <c>Outcome</c> is a sentence.
/// </summary>
internal sealed record ReplanResult(string Session, string Outcome, List<string> Remarks, NextStep Next)
{
    public static ReplanResult Of(ProjectView project, SessionId id, string outcome, List<string>? remarks = null) =>
        new(id.Text, outcome, remarks ?? [], NextSteps.For(project.Reload()));
}
