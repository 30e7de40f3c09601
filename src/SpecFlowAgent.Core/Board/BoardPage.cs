using System.Globalization;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Status;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Board;

/// <summary>The project on one page. It is made from the files alone, and runs nothing.</summary>
internal sealed class BoardPage(ProjectStore store)
{
    private const int MostFindings = 200;

    private readonly ProjectView project = store.Read();
    private readonly List<(string Evidence, DateTime? At)> ticks = [];
    private int taskCount;

    public string Render(bool isLive)
    {
        var sessions = project
            .LiveSessions.Select(session => session.Id)
            .Concat(project.Completed)
            .Concat(project.Stubs.Select(stub => stub.Id))
            .DistinctBy(id => id.Slot)
            .OrderBy(id => id.Slot)
            .ToLookup(id => id.Phase);
        var phases = project
            .Phases.Select(phase => phase.Number)
            .Union(sessions.Select(group => group.Key))
            .Order()
            .Select(number => Describe(number, [.. sessions[number]]))
            .ToList();
        if (project.Sessions.Except(project.LiveSessions).ToList() is [_, ..] archived)
        {
            phases.Add(
                new()
                {
                    ["label"] = "Archive",
                    ["name"] = "Outside the plan, and not counted",
                    ["status"] = "archived",
                    ["open"] = false,
                    ["done"] = -1,
                    ["sessions"] = archived.ConvertAll(session => Describe(session, isInPlan: false)),
                }
            );
        }

        var (findings, requirements, next) = (
            new FindingCollector(project.Files, store.Context).Run(),
            TraceOperations.Report(project, store.OpenWorkTree()).Requirements,
            NextSteps.For(project)
        );
        var counts = FindingCounts.Of(findings);
        return HtmlPage.Render(
            "board",
            new()
            {
                ["project"] = project.State.ProjectName,
                ["description"] = Words.Shorten(project.State.Description ?? "", 300),
                ["next"] = new TemplateModel { ["step"] = next.Step.ToName(), ["reason"] = next.Reason },
                ["live"] = isLive,
                ["version"] = ToolInfo.Version,
                ["sessions_done"] = sessions.SelectMany(group => group).Count(project.IsSlotCompleted),
                ["sessions_total"] = sessions.Sum(group => group.Count()),
                ["tasks_done"] = ticks.Count,
                ["tasks_total"] = taskCount,
                ["evidence"] = ticks
                    .CountBy(tick => tick.Evidence)
                    .OrderBy(each => each.Key, StringComparer.Ordinal)
                    .Select(each => new TemplateModel { ["name"] = each.Key, ["count"] = each.Value })
                    .ToList(),
                ["chart"] = ProgressChart.Of([.. ticks.Select(tick => tick.At)], taskCount),
                ["phases"] = phases,
                ["verified"] = requirements.Count(requirement => requirement.Status == RequirementState.Verified),
                ["requirements"] = requirements.ConvertAll(Describe),
                ["errors"] = counts.Errors,
                ["warnings"] = counts.Warnings,
                ["more_findings"] = Math.Max(0, findings.Count - MostFindings),
                ["findings"] = findings
                    .OrderByDescending(finding => finding.Severity)
                    .Take(MostFindings)
                    .Select(Describe)
                    .ToList(),
                ["lessons"] = new MemoryFiles(project.Files)
                    .Read()
                    .Where(item => item.Enabled)
                    .Select(item => new TemplateModel
                    {
                        ["kind"] = item.Kind,
                        ["tag"] = item.Tag ?? "",
                        ["text"] = HtmlPage.Spans(item.Text),
                    })
                    .ToList(),
            }
        );
    }

    private static TemplateModel Describe(RequirementStatus requirement) =>
        new()
        {
            ["id"] = requirement.Id,
            ["status"] = requirement.Status.ToName(),
            ["text"] = HtmlPage.Spans(requirement.Text),
            ["tasks"] = requirement.Tasks.ConvertAll(task => $"{SessionId.Parse(task.Session)?.Tag} {task.Id}"),
            ["tests"] = Words.List(requirement.Tests.Select(test => test.Name), 4),
        };

    private static TemplateModel Describe(Finding finding) =>
        new()
        {
            ["severity"] = finding.Severity.ToName(),
            ["code"] = finding.Code,
            ["place"] = $"{finding.File}:{finding.Line}",
            ["text"] = HtmlPage.Spans($"{finding.Message} {finding.Fix}"),
        };

    private static string Label(Progress progress) => progress.InMarkdown().ToLowerInvariant();

    private static DateTime? Moment(string? text) =>
        DateTime.TryParse(
            text,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out var at
        )
            ? at
            : null;

    private TemplateModel Describe(int number, List<SessionId> sessions)
    {
        var phase = project.Phases.Find(each => each.Number == number);
        return new()
        {
            ["label"] = $"Phase {number:00}",
            ["name"] = phase?.Name ?? "",
            ["status"] = Label(phase?.Status ?? Progress.NotStarted),
            ["open"] = number == project.State.CurrentPhase,
            ["done"] = sessions.Count(project.IsSlotCompleted),
            ["sessions"] = sessions.ConvertAll(id =>
                Describe(
                    project.FindSession(id) is { } folder && (!folder.IsArchived || project.IsCompleted(id))
                        ? folder
                        : project.SessionAt(id),
                    isInPlan: true
                )
            ),
        };
    }

    private TemplateModel Describe(Session session, bool isInPlan)
    {
        var id = session.Id;
        var (tasks, log) = (session.ReadTasks()?.Tasks ?? [], new EvidenceLog(session));
        var finished = Moment(
            project
                .State.History.FindLast(entry => entry.Session == id.Text && entry.Status == HistoryStatus.Completed)
                ?.Date
                ?? MarkdownFile.Read(project.Files, session.ValidationPath)?.Label("Validated")?.Value
        )
            // Sessions of one day keep their order.
            ?.AddTicks(project.Completed.IndexOf(id) + 1);
        var count = TaskCount.Of(tasks);
        var proofs = (
            from task in tasks
            let tick = log.TickOf(task.Id)
            select (Task: task, Tick: tick, Status: StatusOf(task, tick, project.Config.IsAdoptedTick(id, task.Id)))
        ).ToList();
        taskCount += isInPlan ? count.Total : 0;
        ticks.AddRange(
            proofs
                .Where(proof => isInPlan && proof.Task.IsDone)
                .Select(proof => (proof.Status, Moment(proof.Tick?.At) ?? finished))
        );
        return new()
        {
            ["id"] = isInPlan ? id.Text : session.Path,
            ["label"] = isInPlan ? id.Label : id.Tag,
            ["title"] = (isInPlan ? project.FindStub(id)?.Title : null) ?? id.Name.Replace('-', ' '),
            ["status"] = isInPlan ? Label(project.ProgressOf(id)) : "archived",
            ["open"] = isInPlan && id == project.State.CurrentSession,
            ["done"] = count.Done,
            ["total"] = count.Total,
            ["verdict"] = (session.ReadVerdict(), log.LastValidation) switch
            {
                (_, { } last) =>
                    $"Last validation: {last.Result?.ToName()}. {string.Join("; ", (last.Runs ?? []).Select(run => $"{run.Name}: {run.Tests?.ToString() ?? (run.Passed ? "passed" : "failed")}"))}",
                ({ } stated, _) => $"Its validation says {stated.ToName()}, with no receipt.",
                _ => "",
            },
            ["waivers"] = (log.LastValidation?.Waivers ?? []).ConvertAll(waiver => $"{waiver.Name}: {waiver.Why}"),
            ["tasks"] = proofs.ConvertAll(proof => Describe(proof.Task, proof.Tick, proof.Status)),
        };
    }

    private static string StatusOf(TaskItem task, Receipt? tick, bool isAdopted) =>
        !task.IsDone
            ? task.Status.ToName()
            : tick switch
            {
                null when isAdopted => "adopted",
                { Waived: not null } => "waived",
                null or { ByHand: true } => "by hand",
                { Runs.Count: > 0 } => "checked",
                _ => "no check",
            };

    private static TemplateModel Describe(TaskItem task, Receipt? tick, string status)
    {
        var ran = string.Join(
            "; ",
            (tick?.Runs ?? []).Select(run =>
                MarkdownText.Code(run.Command) + (run.Tests is { } tests ? $" ({tests})" : "")
            )
        );
        return new()
        {
            ["id"] = task.Id,
            ["status"] = status,
            ["text"] = HtmlPage.Spans(task.Text),
            ["detail"] = HtmlPage.Spans(task.IsDone ? tick?.Waived ?? ran : TaskInfo.Of(task).Why ?? ""),
        };
    }
}
