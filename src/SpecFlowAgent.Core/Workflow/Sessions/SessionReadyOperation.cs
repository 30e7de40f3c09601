using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Proving;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Tidies the current session's plan, fills in its totals, and refuses it while it has errors.</summary>
internal static class SessionReadyOperation
{
    private const int MaxListedErrors = 40;

    public static WriteResult<ReadyPlan> Run(ProjectStore store)
    {
        // The tidying is kept even when the plan is refused, so that the line numbers in the refusal are those on disk.
        var written = store.Write("spec session ready", project => Stage(project, store.Context));
        var errors = written.Result.Findings.FindAll(finding => finding.Severity == Severity.Error);
        if (errors.Count > 0)
        {
            throw NotReady(errors);
        }

        return written;
    }

    private static ReadyPlan Stage(ProjectView project, RunContext context)
    {
        var session = WorkLookup.RequireCurrentSession(project);
        Tidy(project, session);

        SharedWorkTree.RequireNoOverlap(project, session);
        var list = WorkLookup.RequireTasks(session);
        var findings = ReadinessRules.Check(project, session, list);
        var rated = SeverityPolicy.Apply(findings, project.Config, excuseAdopted: false);
        if (!rated.Exists(finding => finding.Severity == Severity.Error))
        {
            ReadyReceipt.Record(project, context, session, new EvidenceLog(session), commit: null);
        }

        return new ReadyPlan(session.Id.Text, list.Count, rated, NextSteps.For(project.Reload()));
    }

    private static void Tidy(ProjectView project, Session session)
    {
        TidyText(project, session.SpecPath);
        TidyText(project, session.TasksPath);
        if (WorkLookup.RequireTasks(session).Problems.Count == 0)
        {
            new TaskEditor(project.Files, session.TasksPath).Recount();
        }
    }

    private static void TidyText(ProjectView project, string path)
    {
        FileFixes.Normalize(project.Files, path);
        FileFixes.Rewrite(project.Files, path, file =>
            project.Config.WantsAscii ? AsciiRespelling.Straighten(file) : file.Text
        );
    }

    private static SpecException NotReady(List<Finding> errors)
    {
        var lines = errors.Take(MaxListedErrors).Select(error => $"{error} {error.Fix}");
        return SpecException.Refused(
            "plan-not-ready",
            $"The plan has {Words.Quantity(errors.Count, "error")}.\n{string.Join('\n', lines)}",
            "Mend them, then run `spec session ready` again."
        );
    }
}
