using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof.Claims;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.Versions;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>
/// Writes a session's <c>IMPLEMENTATION_SUMMARY.md</c>. The facts stand between two marks and are written anew;
/// what a person or an agent wrote around them is kept.
/// </summary>
internal static class SessionSummary
{
    private const string RecordStart = "<!-- spec:record -->";
    private const string RecordEnd = "<!-- /spec:record -->";
    private const int MaxListedFiles = 200;

    public static void Write(
        ProjectView project,
        RunContext context,
        Session session,
        List<string> changedFiles,
        List<VersionChange> versions,
        List<Waiver> waivers,
        string? overview
    )
    {
        var model = DescribeRecord(project, context, session, changedFiles, versions, waivers);
        var facts = TemplateRenderer.Render(project.Files, "defaults/summary-record.md", model);
        var record = $"{RecordStart}\n{facts}{RecordEnd}";

        var paragraph = OverviewParagraph(project, session, overview);
        var existing = project.Files.Read(session.SummaryPath)?.Text;
        var source = new SourceText(existing ?? RenderNewFile(project, session, paragraph));
        if (overview is not null && existing is not null && !existing.Contains(paragraph, StringComparison.Ordinal))
        {
            record = $"{paragraph}\n\n{record}";
        }

        project.Files.Write(session.SummaryPath, source.Apply([PlaceRecord(source.Value, record)]));
    }

    private static TemplateModel DescribeRecord(
        ProjectView project,
        RunContext context,
        Session session,
        List<string> changedFiles,
        List<VersionChange> versions,
        List<Waiver> waivers
    )
    {
        var tasks = WorkLookup.RequireTasks(session);
        var log = new EvidenceLog(session);
        var format = new ReportFormatter(project);
        var gateRuns = log.LastValidation?.Runs ?? [];
        var listedFiles = changedFiles
            .Take(MaxListedFiles)
            .Select(path => project.FormatTitle(MarkdownText.InlineCode(path)));
        return new TemplateModel
        {
            ["date"] = context.Today,
            ["done"] = tasks.Count.Done,
            ["checked"] = tasks.Tasks.Count(task => PassedACheck(task, log)),
            ["versions"] = versions.ConvertAll(version => DescribeVersion(project, version)),
            ["gates"] = gateRuns.ConvertAll(run => GateRow(format, run)),
            ["files"] = listedFiles.ToList(),
            ["more_files"] = Math.Max(0, changedFiles.Count - MaxListedFiles),
            ["reviews"] = format.Items(log.LastValidation?.Reviews ?? []),
            ["proved"] = format.Items(ProvedRequirements(log)),
            ["confirmed"] = format.Items(tasks.Tasks.SelectMany(task => Confirmations(task, log))),
            ["removed_tests"] = format.Items(log.LastValidation?.RemovedTests ?? []),
            ["waivers"] = format.Waivers(waivers),
            ["replanning"] = format.Items(PlanChanges.Describe(log, tasks)),
        };
    }

    private static IEnumerable<string> ProvedRequirements(EvidenceLog log)
    {
        var proved = (log.LastValidation?.Claims ?? []).Where(claim => claim.Outcome == ClaimOutcome.Proved);
        return proved.Select(claim => $"{claim.Requirement} ({claim.Task}): {Words.CommaList(claim.ProvedBy, max: 3)}");
    }

    private static IEnumerable<string> Confirmations(TaskItem task, EvidenceLog log) =>
        (log.TickOf(task.Id)?.Confirm ?? []).Select(what => $"{task.Id}: {what}");

    private static bool PassedACheck(TaskItem task, EvidenceLog log) =>
        task.IsDone && log.TickOf(task.Id) is { Waived: null, Runs.Count: > 0 };

    private static string DescribeVersion(ProjectView project, VersionChange version) =>
        project.FormatTitle($"{version.From} to {version.To} in {MarkdownText.InlineCode(version.File)}");

    private static TemplateModel GateRow(ReportFormatter format, RunRecord run)
    {
        var status = run.Passed ? CheckStatus.Pass : CheckStatus.Fail;
        return format.GateRow(run.Name, run.Command, status, run.Tests);
    }

    /// <summary>What was given with <c>--summary</c>, or else the stub's objective.</summary>
    private static string OverviewParagraph(ProjectView project, Session session, string? overview)
    {
        if (overview is null)
        {
            return project.FindStub(session.Id)?.Section("Objective") ?? "";
        }

        return MarkdownText.EscapeParagraph(project.FormatProse(overview));
    }

    private static string RenderNewFile(ProjectView project, Session session, string overview)
    {
        var model = new TemplateModel { ["id"] = session.Id.Text, ["overview"] = overview };
        return TemplateRenderer.Render(project.Files, "defaults/summary.md", model);
    }

    /// <summary>Over the earlier record if there is one, else at the end.</summary>
    private static TextEdit PlaceRecord(string text, string record)
    {
        var start = text.IndexOf(RecordStart, StringComparison.Ordinal);
        var end = text.IndexOf(RecordEnd, StringComparison.Ordinal);
        if (start >= 0 && end > start)
        {
            return new TextEdit(start, end + RecordEnd.Length, record);
        }

        return new TextEdit(text.TrimEnd().Length, text.Length, $"\n\n{record}\n");
    }
}
