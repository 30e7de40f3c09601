using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>Finds where a session's plan asks for less than it did when the user saw it.</summary>
internal sealed class PlanWeakening(ProjectView project, Session session, EvidenceLog log, TaskList tasks)
{
    private const string Fix = "Put it back, or check that the user agrees.";
    private const int MaxTextLength = 60;

    private readonly FileRoles roles = new(project.Files);

    private IEnumerable<PlannedTask> Planned =>
        log
            .Receipts.Where(receipt => receipt.Kind != ReceiptKind.Split)
            .SelectMany(receipt => receipt.Tasks ?? [])
            .DistinctBy(task => task.Id)
            .Where(task => !task.Dropped);

    public IEnumerable<ProofFinding> Findings() => Planned.SelectMany(JudgeTask).Concat(ChangedRequirements());

    /// <summary>The claims of the tasks that were refused, and then dropped.</summary>
    public IEnumerable<ClaimResult> DroppedClaims()
    {
        var catalog = new RequirementCatalog(project);
        foreach (var task in Planned.Where(task => IsGone(task) && WasRefused(task) && !WasSplitOff(task)))
        {
            foreach (var requirement in catalog.ResolveAll(session, task.Covers ?? []))
            {
                yield return new ClaimResult(task.Id, requirement.Id, ClaimOutcome.Dropped, ProvedBy: []);
            }
        }
    }

    private bool IsGone(PlannedTask task) => tasks.Find(task.Id) is not { IsDropped: false };

    private bool WasRefused(PlannedTask task) =>
        log.OfKind(ReceiptKind.Refusal).Any(refusal => refusal.Task == task.Id);

    private bool WasSplitOff(PlannedTask task) =>
        log.OfKind(ReceiptKind.Split).SelectMany(split => split.Tasks ?? []).Any(moved => moved.Id == task.Id);

    private IEnumerable<ProofFinding> JudgeTask(PlannedTask before)
    {
        var now = tasks.Find(before.Id);
        var losses = now is { IsDropped: false } ? Losses(before, now) : Departure(before);
        var place = new Place(session.TasksPath, now?.Line ?? 1);
        return losses.Select(loss => ProofFinding.Review(ProofCodes.PlanWeakened, place, $"{before.Id} {loss}.", Fix));
    }

    private IEnumerable<string> Departure(PlannedTask before)
    {
        var text = Words.Truncate(before.Text, MaxTextLength);
        var leftBeforeWork =
            log.Plan?.Tasks?.Exists(task => task.Id == before.Id && !task.Dropped) != true
            && log.Ready?.Tasks?.Contains(before) == true;
        if (WasSplitOff(before))
        {
            yield break;
        }

        if (WasRefused(before))
        {
            yield return $"({text}) was dropped after it was refused";
        }
        else if (leftBeforeWork)
        {
            yield return $"({text}) was taken out of the plan after it was ready";
        }
        else if (before.Covers?.Find(id => !IsStillCovered(id)) is { } requirement)
        {
            yield return $"({text}) was dropped, and no other task covers {requirement}";
        }
    }

    private bool IsStillCovered(string id) =>
        tasks
            .Tasks.Where(task => !task.IsDropped)
            .SelectMany(task => task.Covers)
            .Any(other => RequirementCatalog.KeyOf(other) == RequirementCatalog.KeyOf(id));

    private IEnumerable<string> Losses(PlannedTask before, TaskItem task)
    {
        var now = PlannedTask.Of(task);
        foreach (var check in before.Checks.Except(now.Checks).Where(check => !CheckTypos.IsMended(log, task, check)))
        {
            yield return $"no longer has the check {MarkdownText.InlineCode(check)}";
        }

        foreach (
            var id in (before.Covers ?? []).ExceptBy(
                task.Covers.Select(RequirementCatalog.KeyOf),
                RequirementCatalog.KeyOf
            )
        )
        {
            yield return $"no longer covers {id}";
        }

        foreach (var what in (before.Confirm ?? []).Except(now.Confirm ?? []))
        {
            yield return $"no longer asks a person to confirm: {what.TrimEnd('.')}";
        }

        // A claim is judged on the task's files, so naming only tests would spare it.
        if (before.Covers is not null && before.Files.Exists(roles.IsProduct) && !now.Files.Exists(roles.IsProduct))
        {
            yield return $"no longer names {Words.CommaList(before.Files.Where(roles.IsProduct))}";
        }
    }

    private IEnumerable<ProofFinding> ChangedRequirements()
    {
        var catalog = new RequirementCatalog(project);
        var accepted = log.OfKind(ReceiptKind.Accept)
            .SelectMany(receipt => receipt.Covers ?? [])
            .Select(each => each.Hash)
            .ToList();
        foreach (var before in log.Ready?.Covers ?? [])
        {
            var now = catalog.Resolve(session, before.Id);
            if (now is null)
            {
                yield return ProofFinding.Review(
                    ProofCodes.PlanWeakened,
                    new Place(project.PrdPath, 1),
                    $"{before.Id} was deleted after the plan was ready.",
                    Fix
                );
            }
            else if (now.TextHash != before.Hash && !accepted.Contains(now.TextHash))
            {
                var message = $"{now.Id} was reworded after the plan was ready. It now reads: {now.Text}";
                yield return ProofFinding.Review(ProofCodes.PlanWeakened, new Place(now.File, now.Line), message, Fix);
            }
        }
    }
}
