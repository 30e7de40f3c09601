using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Core.Workflow.Requirements;

/// <summary>The <c>spec requirement</c> commands, which keep the PRD the system's current specification.</summary>
internal static class RequirementOperations
{
    public static RequirementListing List(ProjectStore store)
    {
        var project = store.Read();
        var report = TraceOperations.Report(project, store.OpenWorkTree());
        return new RequirementListing(report.Requirements, new RequirementCatalog(project).Retired);
    }

    /// <param name="store">The project.</param>
    /// <param name="text">Its words.</param>
    /// <param name="prefix">Such as NFR; null for the one that the PRD uses most.</param>
    public static WriteResult<EditedRequirement> Add(ProjectStore store, string text, string? prefix) =>
        store.Write("spec requirement add", project => StageAdd(project, WordingOf(project, text), prefix));

    public static WriteResult<EditedRequirement> Change(ProjectStore store, string id, string text) =>
        store.Write("spec requirement change", project => StageChange(store, project, id, WordingOf(project, text)));

    public static WriteResult<EditedRequirement> Retire(ProjectStore store, string id, string? why) =>
        store.Write("spec requirement retire", project =>
            StageRetire(store, project, id, project.FormatProse(UserInput.RequireLine(why, "reason (--why)")))
        );

    private static string WordingOf(ProjectView project, string text) =>
        project.FormatProse(UserInput.RequireLine(text, "requirement's text"));

    private static EditedRequirement StageAdd(ProjectView project, string text, string? askedPrefix)
    {
        var catalog = new RequirementCatalog(project);
        if (catalog.Shared.Find(known => known.Text == Words.CollapseWhitespace(text)) is { } same)
        {
            return Describe(project, same.Id, ["It is there already, so nothing changed."]);
        }

        var ids = new RequirementIds(project, catalog);
        var prefix = ids.ChoosePrefix(askedPrefix);
        var id = ids.Next(prefix);
        var last = ids.LastInForce(prefix);
        PrdWriter.CreateIfMissing(project);
        Edit(project, project.PrdPath, edits =>
            last is null ? edits.AddFirst(prefix, id, text) : edits.AddAfter(last, id, text)
        );
        return Describe(
            project,
            id,
            [$"Plan its work with `spec session add TITLE --requirement {id}`, or in the next phase."]
        );
    }

    private static EditedRequirement StageChange(ProjectStore store, ProjectView project, string id, string text)
    {
        var requirement = Require(project, id);
        Edit(project, requirement.File, edits => edits.Reword(requirement, text));
        if (Find(project.Reload(), id)?.TextHash == requirement.TextHash)
        {
            return Describe(project, requirement.Id, remarks: []);
        }

        var consequence = ChangedRequirements.StageChange(project, store.OpenWorkTree(), requirement);
        return Describe(project, requirement.Id, [$"It read: {requirement.Text}", .. consequence]);
    }

    private static EditedRequirement StageRetire(ProjectStore store, ProjectView project, string id, string why)
    {
        if (FindRetired(project, id) is { } already)
        {
            return new EditedRequirement(
                already.Id,
                already.Note,
                project.PrdPath,
                already.Line,
                ["It is retired already."],
                NextSteps.For(project)
            );
        }

        var defined = Find(project, id);
        var requirement = defined ?? FindDeleted(project, id) ?? throw Unknown(id);
        RequireNoOpenTask(project, requirement);
        var tests = new TestSourceScanner(store.OpenWorkTree(), project.Files).ByRequirement(
            new RequirementCatalog(project).Prefixes
        )[requirement.Key];

        if (defined is not null)
        {
            RequireNoneInside(project, defined);
            Edit(project, defined.File, edits => edits.Remove(defined));
        }

        var line = RetiredRequirement.FormatLine(requirement, store.Context.Today, why);
        MarkdownFile.Edit(project.Files, project.PrdPath, prd => [RetiredRequirement.Section.Append(prd, line)]);

        var after = project.Reload();
        var retired = FindRetired(after, id) ?? throw Unreadable(project.PrdPath);
        var stubs = PlanOrder.OpenStubs(project).Where(stub => StubRequirements.KeysIn(stub).Contains(requirement.Key));
        var remarks = stubs
            .Select(stub => $"{stub.Path} still names it. Edit that, or run `spec session abandon {stub.Id} --drop`.")
            .ToList();
        if (tests.Any())
        {
            remarks.Add(
                $"Its code and tests are untouched: {Words.CommaList(tests.Select(test => test.Name))}. "
                    + "Plan their removal if they are to go."
            );
        }

        return new EditedRequirement(
            requirement.Id,
            requirement.Text,
            project.PrdPath,
            retired.Line,
            remarks,
            NextSteps.For(after)
        );
    }

    private static void RequireNoneInside(ProjectView project, Requirement outer)
    {
        if (MarkdownFile.Read(project.Files, outer.File) is not { } file)
        {
            return;
        }

        var lastLine = new RequirementEdits(file).LastLineOf(outer);
        var inner = new RequirementCatalog(project).Shared.Find(other =>
            other.File == outer.File && other.Line > outer.Line && other.Line <= lastLine
        );
        if (inner is not null)
        {
            throw SpecException.Refused(
                "requirement-in-use",
                $"{inner.Id} is written inside {outer.Id}, and would go with it.",
                $"Move it out, or first run `spec requirement retire {inner.Id} --why TEXT`.",
                inner.File,
                inner.Line
            );
        }
    }

    private static void RequireNoOpenTask(ProjectView project, Requirement requirement)
    {
        var tasks = new Traceability(project).All.Find(traced => traced.Requirement == requirement)?.Tasks ?? [];
        if (tasks.Find(task => !task.IsDone) is { } open)
        {
            throw SpecException.Refused(
                "requirement-in-use",
                $"{open.Session.Id} {open.TaskId} is open, and covers {requirement.Id}.",
                $"Run `spec task drop {open.TaskId} --why TEXT` first, or take the id out of its Covers line.",
                open.Session.TasksPath
            );
        }
    }

    private static RetiredRequirement? FindRetired(ProjectView project, string id) =>
        new RequirementCatalog(project).Retired.Find(retired => retired.Key == RequirementCatalog.KeyOf(id));

    private static Requirement? Find(ProjectView project, string id) =>
        new RequirementCatalog(project).Shared.Find(known => known.Key == RequirementCatalog.KeyOf(id));

    private static Requirement Require(ProjectView project, string id)
    {
        if (FindRetired(project, id) is { } retired)
        {
            throw SpecException.Refused(
                "requirement-retired",
                $"{retired.Id} is retired.",
                "Run `spec requirement add TEXT` for a new one.",
                project.PrdPath,
                retired.Line
            );
        }

        return Find(project, id) ?? throw Unknown(id);
    }

    /// <summary>One that was deleted by hand, as the last tick knew it.</summary>
    private static Requirement? FindDeleted(ProjectView project, string id)
    {
        var ticks = project.LiveSessions.SelectMany(session => new EvidenceLog(session).OfKind(ReceiptKind.Tick));
        var covered = ticks
            .SelectMany(tick => tick.Covers ?? [])
            .LastOrDefault(each => RequirementCatalog.KeyOf(each.Id) == RequirementCatalog.KeyOf(id));
        return covered is null
            ? null
            : new Requirement(covered.Id, covered.Text ?? "(not on record)", project.PrdPath, Line: 1, Owner: null);
    }

    private static SpecException Unknown(string id) =>
        SpecException.Usage($"The PRD has no requirement {id}.", "Run `spec requirement list` to see the ids.");

    private static void Edit(ProjectView project, string path, Func<RequirementEdits, TextEdit> edit) =>
        MarkdownFile.Edit(project.Files, path, file => [edit(new RequirementEdits(file))]);

    private static EditedRequirement Describe(ProjectView project, string id, List<string> remarks)
    {
        var after = project.Reload();
        var requirement = Find(after, id) ?? throw Unreadable(project.PrdPath);
        return new EditedRequirement(
            requirement.Id,
            requirement.Text,
            requirement.File,
            requirement.Line,
            remarks,
            NextSteps.For(after)
        );
    }

    private static SpecException Unreadable(string path) =>
        SpecException.Refused(
            "requirement-format",
            "The requirement would not be readable there.",
            "Close the code fence or comment that is open in this file, or give the text in plain words.",
            path
        );
}
