using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Core.Board;

/// <summary>
/// The project on one page: the values for <c>pages/board.html</c>. It is made from the files alone, and runs nothing.
/// </summary>
internal static class BoardPage
{
    private const int MaxFindings = 200;
    private const int MaxDescriptionLength = 300;
    private const int MaxTestNames = 4;

    /// <param name="store">The project.</param>
    /// <param name="isLive">Whether the page reloads itself, as it does under <c>--watch</c>.</param>
    public static string Render(ProjectStore store, bool isLive)
    {
        var project = store.Read();
        var plan = new BoardPlanReader(project).Read();
        var findings = CheckResult.Collector(project.Files, store.Context).Run();
        var requirements = TraceOperations.Report(project, store.OpenWorkTree()).Requirements;
        var next = NextSteps.For(project);
        var memory = new MemoryFiles(project.Files).Read();

        var model = new TemplateModel { ["live"] = isLive, ["version"] = ToolInfo.Version };
        AddHeader(model, project, next);
        AddPlan(model, plan);
        AddRequirements(model, requirements);
        AddFindings(model, findings);
        AddLessons(model, memory);
        return HtmlPage.Render("board", model);
    }

    private static void AddHeader(TemplateModel model, ProjectView project, NextStep next)
    {
        model["project"] = project.State.ProjectName;
        model["description"] = Words.Truncate(project.State.Description ?? "", MaxDescriptionLength);
        model["claims"] = project.HeldByOthers.ConvertAll(claim => $"{claim}.");
        model["next"] = new TemplateModel { ["step"] = next.Step.ToName(), ["reason"] = next.Reason };
    }

    private static void AddPlan(TemplateModel model, BoardPlan plan)
    {
        var ticks = plan.Ticks();
        model["sessions_done"] = plan.Sessions.Count(session => session.IsComplete);
        model["sessions_total"] = plan.Sessions.Count();
        model["tasks_done"] = ticks.Count;
        model["tasks_total"] = plan.TaskTotal;
        model["evidence"] = CountEvidence(ticks);
        model["chart"] = ProgressChart.Describe(ticks.ConvertAll(tick => tick.At), plan.TaskTotal);
        model["phases"] = BoardPlanSection.Describe(plan);
    }

    private static void AddRequirements(TemplateModel model, List<RequirementStatus> requirements)
    {
        model["verified"] = requirements.Count(requirement => requirement.Status == RequirementState.Verified);
        model["requirements"] = requirements.ConvertAll(DescribeRequirement);
    }

    private static void AddFindings(TemplateModel model, List<Finding> findings)
    {
        var counts = FindingCounts.Of(findings);
        var shown = findings.OrderByDescending(finding => finding.Severity).Take(MaxFindings).ToList();
        model["errors"] = counts.Errors;
        model["warnings"] = counts.Warnings;
        model["more_findings"] = findings.Count - shown.Count;
        model["findings"] = shown.ConvertAll(DescribeFinding);
    }

    private static void AddLessons(TemplateModel model, List<MemoryItem> memory)
    {
        var enabled = memory.FindAll(item => item.Enabled);
        model["lessons"] = enabled.ConvertAll(DescribeLesson);
    }

    private static List<TemplateModel> CountEvidence(List<BoardTick> ticks)
    {
        var counts = ticks.CountBy(tick => tick.Evidence.ToName());
        var byName = counts.OrderBy(count => count.Key, StringComparer.Ordinal);
        return [.. byName.Select(count => new TemplateModel { ["name"] = count.Key, ["count"] = count.Value })];
    }

    private static TemplateModel DescribeRequirement(RequirementStatus requirement) =>
        new()
        {
            ["id"] = requirement.Id,
            ["status"] = requirement.Status.ToName(),
            ["text"] = HtmlPage.Spans(requirement.Text),
            ["tasks"] = requirement.Tasks.ConvertAll(task => $"{SessionId.Parse(task.Session)?.Tag} {task.Id}"),
            ["tests"] = Words.CommaList(requirement.Tests.Select(test => test.Name), MaxTestNames),
        };

    private static TemplateModel DescribeFinding(Finding finding) =>
        new()
        {
            ["severity"] = finding.Severity.ToName(),
            ["code"] = finding.Code,
            ["place"] = $"{finding.File}:{finding.Line}",
            ["text"] = HtmlPage.Spans($"{finding.Message} {finding.Fix}"),
        };

    private static TemplateModel DescribeLesson(MemoryItem item) =>
        new()
        {
            ["kind"] = item.Kind,
            ["tag"] = item.Tag ?? "",
            ["text"] = HtmlPage.Spans(item.Text),
        };
}
