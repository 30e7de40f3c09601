using System.Globalization;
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
    private const int DefaultDigits = 3;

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
        store.Write("spec requirement change", project => StageChange(project, id, WordingOf(project, text)));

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

        var prefix = ChoosePrefix(catalog, askedPrefix);
        var siblings = catalog.Shared.FindAll(known => PrefixOf(known.Id) == prefix);
        var digits = siblings.Count == 0 ? DefaultDigits : DigitsOf(siblings[^1].Id).Length;
        var id =
            $"{prefix}-{NextNumber(project, catalog, prefix).ToString($"D{digits}", CultureInfo.InvariantCulture)}";
        PrdWriter.CreateIfMissing(project);
        var last = siblings.FindLast(known =>
            known.File == project.PrdPath && !known.Id.Contains('.', StringComparison.Ordinal)
        );
        Edit(project, project.PrdPath, edits =>
            last is null ? edits.AddFirst(prefix, id, text) : edits.AddAfter(last, id, text)
        );
        return Describe(
            project,
            id,
            [$"Plan its work with `spec session add TITLE --requirement {id}`, or in the next phase."]
        );
    }

    private static EditedRequirement StageChange(ProjectView project, string id, string text)
    {
        var requirement = Require(project, id);
        Edit(project, requirement.File, edits => edits.Reword(requirement, text));

        var traced = new Traceability(project.Reload()).All.Find(each => each.Requirement.Key == requirement.Key);
        if (traced is not { Outdated.Count: > 0 })
        {
            return Describe(project, requirement.Id, remarks: []);
        }

        var tasks = Words.CommaList(traced.Outdated.Select(task => $"{task.Session.Id} {task.TaskId}"));
        return Describe(project, requirement.Id, [$"It is stale now, as these were built to the old words: {tasks}."]);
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
            Edit(project, defined.File, edits => edits.Remove(defined));
        }

        var line = RetiredRequirement.FormatLine(requirement, store.Context.Today, why);
        MarkdownFile.Edit(project.Files, project.PrdPath, prd => [RetiredRequirement.Section.Append(prd, line)]);

        var after = project.Reload();
        var retired = FindRetired(after, id) ?? throw Unreadable(project.PrdPath);
        var remarks = new List<string>();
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

    private static string ChoosePrefix(RequirementCatalog catalog, string? asked)
    {
        if (asked is null)
        {
            var used = catalog
                .Shared.Select(known => PrefixOf(known.Id))
                .Where(prefix => prefix is not ("NFR" or "SC"));
            return used.GroupBy(prefix => prefix).MaxBy(group => group.Count())?.Key ?? "FR";
        }

        return catalog.Prefixes.Find(known => known.Equals(asked, StringComparison.OrdinalIgnoreCase))
            ?? throw SpecException.Usage(
                $"'{asked}' is not a prefix of requirements.",
                $"Use one of {string.Join(", ", catalog.Prefixes)}, "
                    + "or add it to \"requirement_prefixes\" in config.json."
            );
    }

    /// <summary>
    /// Past every id that was ever used: also one that was retired, or deleted after a task covered it.
    /// </summary>
    private static long NextNumber(ProjectView project, RequirementCatalog catalog, string prefix)
    {
        var covered = project
            .Sessions.SelectMany(session => session.ReadTasks()?.Tasks ?? [])
            .SelectMany(task => task.Covers);
        var defined = catalog.Shared.Concat(project.Sessions.SelectMany(catalog.DefinedBy)).Select(known => known.Id);
        var ids = defined.Concat(covered).Concat(catalog.Retired.Select(retired => retired.Id));
        var numbers = ids.Select(RequirementCatalog.KeyOf).Where(key => PrefixOf(key) == prefix);
        return numbers.Select(key => int.TryParse(DigitsOf(key), out var number) ? number : 0L).DefaultIfEmpty().Max()
            + 1;
    }

    private static string PrefixOf(string id) => id.Split('-')[0];

    private static string DigitsOf(string id) => string.Concat(id.Split('-')[^1].TakeWhile(char.IsAsciiDigit));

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
