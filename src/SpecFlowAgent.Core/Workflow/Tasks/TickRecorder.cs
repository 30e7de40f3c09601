using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Proving;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Stages the receipts and ticks of <c>task done</c>, on the files as they are once it has the lock.</summary>
internal sealed class TickRecorder
{
    private readonly ProjectView project;
    private readonly RunContext context;
    private readonly TickBatch batch;
    private readonly Session session;
    private readonly TaskList list;
    private readonly EvidenceLog log;
    private readonly RequirementCatalog requirements;

    public TickRecorder(ProjectView project, RunContext context, TickBatch batch)
    {
        this.project = project;
        this.context = context;
        this.batch = batch;
        session = WorkLookup.RequireActiveWork(project);
        list = WorkLookup.RequireTasks(session);
        log = new EvidenceLog(session);
        requirements = new RequirementCatalog(project);
    }

    /// <returns>The remarks for the user.</returns>
    public List<string> Stage()
    {
        RequireNothingChanged();
        if (batch.Results.Count == 0)
        {
            return ["Already done, so nothing changed."];
        }

        ReadyReceipt.Record(project, context, session, log, batch.Commit);
        log.FreezePlan(list, () => GateDetection.For(project, context), context);
        var remarks = new List<string>();
        foreach (var result in batch.Results)
        {
            var receipt = TaskReceipts.For(result, session, list, requirements, batch.Commit, batch.Waiver);
            log.Append(receipt with { Code = batch.Code }, context);
            if (receipt.Kind == ReceiptKind.Tick)
            {
                new TaskEditor(project.Files, session.TasksPath).Mark(result.Task.Id, TaskMarks.Done);
                remarks.AddRange(RemarksOnTick(result));
            }
        }

        return remarks;
    }

    private void RequireNothingChanged()
    {
        if (session.Id != batch.Session.Id || !batch.Results.TrueForAll(result => IsUnchanged(result.Task)))
        {
            throw SpecException.Refused(
                "changed-meanwhile",
                "The task changed while its check was running.",
                $"Run `spec task done {string.Join(' ', batch.Results.Select(result => result.Task.Id))}` again.",
                session.TasksPath
            );
        }
    }

    private bool IsUnchanged(TaskItem verified) =>
        list.Find(verified.Id) is { } current
        && current.Text == verified.Text
        && current.Checks.SequenceEqual(verified.Checks)
        && current.Confirmations.SequenceEqual(verified.Confirmations);

    private List<string> RemarksOnTick(TaskVerification result)
    {
        var task = result.Task;
        var remarks = new List<string>(result.Remarks);
        foreach (var earlier in task.After.Where(StaysOpen))
        {
            remarks.Add($"Warning: {task.Id} comes after {earlier}, which is still open.");
        }

        if (result.Fault is { } fault)
        {
            remarks.Add($"Waived, on the record: {fault.Cause}");
        }
        else if (batch.Waiver is not null)
        {
            remarks.Add($"{task.Id} needed no waiver.");
        }

        remarks.AddRange(CheckChangedRule.WarningsFor(log, task));

        return remarks;
    }

    private bool StaysOpen(string id) =>
        list.Find(id) is { IsOpen: true } task && !batch.Results.Exists(result => result.Task.Id == task.Id);
}
