using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Findings;

/// <summary>Runs the rules that apply to one session folder: current, complete, abandoned or none of these.</summary>
internal static class SessionChecker
{
    public static List<Finding> Check(ProjectView project, Session session, RequirementCatalog requirements)
    {
        var spec = session.ReadSpec();
        var tasks = session.ReadTasks();
        var isComplete = project.IsCompleted(session.Id) && session == project.FindSession(session.Id);
        var isAbandoned = session.IsArchived && !isComplete;

        var findings = new List<Finding>();
        if (tasks is not null)
        {
            findings.AddRange(CheckTaskList(session, tasks));
            if (session == project.Current)
            {
                findings.AddRange(TaskRules.CheckPlanQuality(tasks, project.FindStub(session.Id)));
                findings.AddRange(TaskRules.CheckCovers(session, tasks, requirements));
            }

            if (!isAbandoned)
            {
                findings.AddRange(SessionRules.CheckTicks(project, session, tasks));
                findings.AddRange(RequirementRules.CheckRemoved(project, session, tasks, requirements));
            }
        }

        if (isComplete)
        {
            findings.AddRange(SessionRules.CheckCompletion(project, session, tasks));
        }

        if (!isAbandoned)
        {
            findings.AddRange(StatusRules.CheckHeader(project, spec, session.Id));
            findings.AddRange(SessionRules.CheckStatedId(session, spec));
            findings.AddRange(SessionRules.CheckStatedId(session, tasks?.File));
        }

        findings.AddRange(SessionRules.CheckListedInState(project, session));
        return findings.ConvertAll(finding => AssignToSession(finding, session.Id, isAbandoned));
    }

    private static List<Finding> CheckTaskList(Session session, TaskList tasks) =>
        [
            .. TaskRules.CheckGrammar(tasks),
            .. TaskRules.CheckTags(session, tasks),
            .. TaskRules.CheckTooMany(tasks),
            .. TaskRules.CheckTotals(tasks),
            .. TaskRules.CheckOrder(tasks),
        ];

    private static Finding AssignToSession(Finding finding, SessionId id, bool isAbandoned)
    {
        // An abandoned attempt is history: its figures can be kept true, but its faults hold nobody up.
        var isSoftened = isAbandoned && finding.Severity == Severity.Error;
        var severity = isSoftened ? Severity.Warning : finding.Severity;
        return finding with { Session = id, Severity = severity };
    }
}
