using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>Stages a planned session's stub, the short description that it starts from, and its tracker row.</summary>
internal static class StubWriter
{
    private const string DefaultDuration = "2-4 hours";

    public static void Write(ProjectView project, SessionId id, SessionPlan plan)
    {
        var title = project.FormatTitle(plan.Title);
        var estimatedTasks = project.FormatProse(
            plan.EstimatedTasks ?? $"{TaskList.MinAdvisedTasks}-{TaskList.MaxTasks}"
        );
        var path = project.Root.SpecPath($"PRD/{PhaseFolder.NameFor(id.Phase)}/{Stub.FileName(id)}");
        project.Files.Write(path, Render(project, id, plan, title, estimatedTasks));

        if (project.Files.DefersBooks)
        {
            return;
        }

        var trackerPath = TrackerWriter.PathOf(project.Root, id.Phase);
        MarkdownFile.Edit(project.Files, trackerPath, tracker =>
            TrackerWriter.AddRow(tracker, id, title, project.ProgressOf(id), estimatedTasks)
        );
    }

    /// <summary>Puts an unwritten stub on the disk, with a tracker for it if the phase has none.</summary>
    public static void WriteOut(ProjectView project, RunContext context, Stub stub)
    {
        var phase = stub.Id.Phase;
        var name = project.Phases.Find(each => each.Number == phase)?.Name ?? "";
        var hasTracker = project.Files.Exists(TrackerWriter.PathOf(project.Root, phase));
        project.Files.Write(stub.Path, stub.Text);
        if (!hasTracker)
        {
            TrackerWriter.EnsureExists(project, context, phase, new PhasePlan(name, Sessions: []));
        }
    }

    private static string Render(ProjectView project, SessionId id, SessionPlan plan, string title, string estimate)
    {
        var objective = plan.Objective is null ? title : project.FormatProse(plan.Objective);
        var model = new TemplateModel
        {
            ["id"] = id.Text,
            ["number"] = id.Label,
            ["title"] = title,
            ["estimated_tasks"] = estimate,
            ["estimated_duration"] = project.FormatProse(plan.EstimatedDuration ?? DefaultDuration),
            ["packages"] = plan.Packages.ConvertAll(package => RequirePackagePath(project, package)),
            ["objective"] = MarkdownText.EscapeParagraph(objective),
            ["requirements"] = plan.Requirements.ConvertAll(project.FormatProse),
            ["scope"] = ListItems(project, plan.Scope),
            ["out_of_scope"] = ListItems(project, plan.OutOfScope),
            ["prerequisites"] = ListItems(project, plan.Prerequisites).ConvertAll(QuoteIfSessionId),
            ["deliverables"] = ListItems(project, plan.Deliverables),
            ["success_criteria"] = ListItems(project, plan.SuccessCriteria),
            ["carried_tasks"] = plan.CarriedTasks,
        };
        return TemplateRenderer.Render(project.Files, "defaults/stub.md", model);
    }

    private static List<string> ListItems(ProjectView project, List<string> items) =>
        items.ConvertAll(item => MarkdownText.EscapeParagraph(project.FormatProse(item)));

    private static string QuoteIfSessionId(string text) => SessionId.Parse(text) is null ? text : $"`{text}`";

    private static string RequirePackagePath(ProjectView project, string pathOrName)
    {
        var registered = project.State.Packages.ConvertAll(package => package.Path);
        var folder = PackageNames.FolderOf(project, pathOrName);
        return registered.Contains(folder) ? folder : throw PackageNames.Unknown(pathOrName, registered);
    }
}
